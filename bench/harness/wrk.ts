import { type Costs, interleave, type Measure } from "./rounds.ts";
import { type ServerOptions, startServer } from "./server.ts";

// Two processes of one program can differ by a tenth for as long as they live.
const LAUNCHES = 5;
const ROUNDS_A_LAUNCH = 3;
const WARM_UP_SECONDS = 2;

/** A server to load, and the path to ask it for. */
export interface Side extends ServerOptions {
  readonly script: string;
}

/**
 * Times the requests of servers on the first core, with `wrk` on the second.
 * `check` gets the first body of each.
 */
export async function timeServers(
  sides: Readonly<Record<string, Side>>,
  check: (bodies: Readonly<Record<string, string>>) => void,
): Promise<Costs> {
  const all = new Map(Object.keys(sides).map((name) => [name, [] as number[]]));
  for (let launch = 0; launch < LAUNCHES; launch++) {
    await using servers = new AsyncDisposableStack();
    const bodies: Record<string, string> = {};
    const measures: Record<string, Measure> = {};
    for (const [name, side] of Object.entries(sides)) {
      const options = { ...side, under: ["taskset", "-c", "0"] };
      const server = servers.use(await startServer(side.script, options));
      const url = server.origin + side.path;
      bodies[name] = server.firstBody;
      measures[name] = () => timeRequests(url, 1);
      await timeRequests(url, WARM_UP_SECONDS);
    }
    check(bodies);
    for (const [name, costs] of await interleave(measures, ROUNDS_A_LAUNCH)) {
      all.get(name)!.push(...costs);
    }
  }
  return all;
}

async function timeRequests(url: string, seconds: number): Promise<number> {
  const { stdout, stderr } = await new Deno.Command("taskset", {
    args: ["-c", "1", "wrk", "-t1", "-c64", `-d${seconds}s`, url],
  }).output();
  const decoder = new TextDecoder();
  const output = decoder.decode(stdout) + decoder.decode(stderr);
  const rate = /^Requests\/sec:\s*([\d.]+)/m.exec(output)?.[1];
  if (rate === undefined || /Non-2xx|Socket errors/.test(output)) {
    throw new Error(`Cannot time "${url}" with "wrk":\n${output}`);
  }
  return 1e6 / Number(rate);
}
