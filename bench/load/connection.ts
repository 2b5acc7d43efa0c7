import { Buffer } from "node:buffer";

/** A response. Its text has one character for each byte. */
export interface Answer {
  readonly status: number;
  readonly head: string;
  readonly body: string;
}

/** A client's connection to a port of this machine. It costs far less than `fetch`. */
export class Connection {
  readonly #socket: Deno.TcpConn;
  readonly #buffer = Buffer.alloc(16 * 1024);
  #received = "";
  #open = true;

  private constructor(socket: Deno.TcpConn) {
    this.#socket = socket;
    socket.setNoDelay(true);
  }

  static async open(port: number): Promise<Connection> {
    return new Connection(await Deno.connect({ hostname: "127.0.0.1", port }));
  }

  async write(data: string | Uint8Array): Promise<void> {
    let bytes = typeof data === "string" ? Buffer.from(data, "latin1") : data;
    while (bytes.length > 0) {
      bytes = bytes.subarray(await this.#socket.write(bytes));
    }
  }

  async readAnswer(): Promise<Answer> {
    const head = await this.readThrough("\r\n\r\n");
    const length = /\r\ncontent-length: (\d+)/i.exec(head)?.[1];
    const body = length
      ? await this.#read(Number(length))
      : await this.#readChunks();
    return { status: Number(head.slice(9, 12)), head, body };
  }

  /** Reads up to and including `mark`. */
  async readThrough(mark: string): Promise<string> {
    let index: number;
    while ((index = this.#received.indexOf(mark)) < 0) await this.#fill();
    return this.#take(index + mark.length);
  }

  [Symbol.dispose](): void {
    if (this.#open) this.#socket.close();
    this.#open = false;
  }

  async #readChunks(): Promise<string> {
    let body = "";
    let size: number;
    do {
      size = parseInt(await this.readThrough("\r\n"), 16);
      body += (await this.#read(size + 2)).slice(0, size);
    } while (size > 0);
    return body;
  }

  async #read(length: number): Promise<string> {
    while (this.#received.length < length) await this.#fill();
    return this.#take(length);
  }

  #take(length: number): string {
    const taken = this.#received.slice(0, length);
    this.#received = this.#received.slice(length);
    return taken;
  }

  async #fill(): Promise<void> {
    const count = await this.#socket.read(this.#buffer);
    if (count === null) throw new Error("The server closed the connection");
    this.#received += this.#buffer.toString("latin1", 0, count);
  }
}
