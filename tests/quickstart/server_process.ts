/** Starts an app in another process, on a free port of the loopback address. */
export async function startServer(
  command: string,
  options: Deno.CommandOptions,
) {
  const child = new Deno.Command(command, {
    ...options,
    env: {
      NO_COLOR: "1",
      APP_HOST: "127.0.0.1",
      APP_PORT: "0",
      ...options.env,
    },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();

  let output = "";
  const port = Promise.withResolvers<string>();
  const ended = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      output += text;
      const found = /Listening on \S+:(\d+)\//.exec(output);
      if (found) port.resolve(found[1]);
    }
  }));
  ended.then(() => port.reject(new Error(`The app ended early:\n${output}`)));

  return {
    origin: `http://127.0.0.1:${await port.promise}`,
    /** Sends SIGTERM, and waits for every process that holds the output. */
    async [Symbol.asyncDispose]() {
      await child[Symbol.asyncDispose]();
      const late = Promise.withResolvers<never>();
      const timer = setTimeout(
        () => late.reject(new Error(`The app outlived SIGTERM:\n${output}`)),
        60_000,
      );
      await Promise.race([ended, late.promise]).finally(() =>
        clearTimeout(timer)
      );
    },
  };
}
