import { ROOT, runDeno } from "../support/deno.ts";

/** Runs the command line in a folder. */
export function cli(cwd: string, ...args: string[]) {
  return runDeno(["run", "-A", `${ROOT}cli/mod.ts`, ...args], { cwd });
}

/** Every file below a folder, with its text. */
export function filesIn(folder: string, below = ""): Record<string, string> {
  const files = {};
  for (const { name, isDirectory } of Deno.readDirSync(`${folder}/${below}`)) {
    const path = below + name;
    if (isDirectory) Object.assign(files, filesIn(folder, `${path}/`));
    else files[path] = Deno.readTextFileSync(`${folder}/${path}`);
  }
  return files;
}

/** Starts a server on a free port, and waits until it listens. */
export async function startServer(
  args: string[],
  options: Deno.CommandOptions,
  program = Deno.execPath(),
) {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const port = `${probe.addr.port}`;
  probe.close();
  const child = new Deno.Command(program, {
    ...options,
    args: args.map((arg) => arg.replace("$PORT", port)),
    env: {
      NO_COLOR: "1",
      APP_PORT: port,
      APP_HOST: "127.0.0.1",
      ...options.env,
    },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const server = {
    origin: `http://127.0.0.1:${port}`,
    log: "",
    child,
    async [Symbol.asyncDispose]() {
      try {
        child.kill("SIGKILL");
      } catch {
        // It has ended already.
      }
      await Promise.all([child.status, ...reading]);
    },
  };
  const reading = [child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      server.log += text;
    }
  });
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const connection = await Deno.connect({
      hostname: "127.0.0.1",
      port: +port,
    })
      .catch(() => undefined);
    connection?.close();
    if (connection) return server;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await server[Symbol.asyncDispose]();
  throw new Error(`The server did not start:\n${server.log}`);
}
