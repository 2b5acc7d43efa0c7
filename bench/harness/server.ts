const PATIENCE_MS = 60_000;

/** A program that serves on loopback, in a process of its own. */
export interface Server extends AsyncDisposable {
  readonly origin: string;
  /** From the spawn to the end of its first response. */
  readonly startMicroseconds: number;
  /** The body of that response. */
  readonly firstBody: string;
}

export interface ServerOptions {
  /** What to ask for first. */
  readonly path: string;
  readonly args?: readonly string[];
  /** A command to run it under, such as `taskset`. */
  readonly under?: readonly string[];
}

/** Starts a script with its port in `APP_PORT`, and waits for its first answer. */
export async function startServer(
  script: string,
  { path, args = [], under = [] }: ServerOptions,
): Promise<Server> {
  const port = freePort();
  const origin = `http://127.0.0.1:${port}`;
  const deno = [Deno.execPath(), "run", "-A"];
  const [program, ...rest] = [...under, ...deno, script, ...args];
  const start = performance.now();
  const child = new Deno.Command(program, {
    args: rest,
    env: { APP_HOST: "127.0.0.1", APP_PORT: String(port) },
    stdout: "null",
  }).spawn();
  let exited = false;
  child.status.then(() => exited = true);

  async function stop(): Promise<void> {
    if (!exited) child.kill("SIGKILL");
    await child.status;
  }

  try {
    while (!await isListening(port)) {
      if (exited || performance.now() - start > PATIENCE_MS) {
        throw new Error(`Cannot start "${script}": it does not listen`);
      }
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    const firstBody = await bodyOf(await fetch(origin + path));
    const startMicroseconds = (performance.now() - start) * 1000;
    return {
      origin,
      startMicroseconds,
      firstBody,
      [Symbol.asyncDispose]: stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The text of a response that must be a success. */
export async function bodyOf(response: Response): Promise<string> {
  const body = await response.text();
  if (response.ok) return body;
  throw new Error(`Cannot get "${response.url}": ${response.status} ${body}`);
}

export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

async function isListening(port: number): Promise<boolean> {
  try {
    (await Deno.connect({ hostname: "127.0.0.1", port })).close();
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.ConnectionRefused) return false;
    throw error;
  }
}
