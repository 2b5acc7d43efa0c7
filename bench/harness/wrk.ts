import type { Measure } from "./rounds.ts";

/** Keeps a server on the first core. `wrk` gets the second. */
export const ON_SERVER_CORE: readonly string[] = ["taskset", "-c", "0"];

/** Loads a URL until its code is optimised, and gives what measures a round of it. */
export async function warmedUp(url: string): Promise<Measure> {
  await timeRequests(url, 3);
  return () => timeRequests(url, 1);
}

async function timeRequests(url: string, seconds: number): Promise<number> {
  const load = ["-t1", "-c64", `-d${seconds}s`];
  const output = await run("taskset", ["-c", "1", "wrk", ...load, url]);
  const rate = /^Requests\/sec:\s*([\d.]+)/m.exec(output)?.[1];
  if (rate === undefined || /Non-2xx|Socket errors/.test(output)) {
    throw new Error(`Cannot time "${url}" with "wrk":\n${output}`);
  }
  return 1e6 / Number(rate);
}

async function run(program: string, args: string[]): Promise<string> {
  const { stdout, stderr } = await new Deno.Command(program, { args }).output();
  const decoder = new TextDecoder();
  return decoder.decode(stdout) + decoder.decode(stderr);
}
