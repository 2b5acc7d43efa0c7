/** A connection on which a test writes HTTP by hand. */
export async function connect(origin: string) {
  const port = Number(new URL(origin).port);
  const socket = await Deno.connect({ hostname: "127.0.0.1", port });
  const decoder = new TextDecoder();
  let received = "";
  let open = true;

  function close() {
    if (open) socket.close();
    open = false;
  }

  return {
    async write(data: string | Uint8Array) {
      let bytes = typeof data === "string"
        ? new TextEncoder().encode(data)
        : data;
      while (bytes.length > 0) {
        bytes = bytes.subarray(await socket.write(bytes));
      }
    },
    /** All that has arrived, once it matches or the server hangs up. */
    async readUntil(pattern: RegExp) {
      const buffer = new Uint8Array(65536);
      while (!pattern.test(received)) {
        const count = await socket.read(buffer).catch(() => null);
        if (count === null) break;
        received += decoder.decode(buffer.subarray(0, count));
      }
      return received;
    },
    close,
    [Symbol.dispose]: close,
  };
}

/** Sends a request line as it is, which `fetch` would tidy, and gives the whole reply. */
export async function sendRaw(
  origin: string,
  line: string,
  headers = "Host: localhost",
) {
  using socket = await connect(origin);
  await socket.write(
    `${line} HTTP/1.1\r\n${headers}\r\nConnection: close\r\n\r\n`,
  );
  return await socket.readUntil(/(?!)/);
}
