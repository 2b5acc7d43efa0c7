import { Failure } from "../failure.ts";

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

const HEADER = /^Content-Length: (\d+)\r\n(?:.+\r\n)*\r\n/i;
const LONGEST_HEADER = 200;

/** A conversation with a child process, framed as the Language Server Protocol says. */
export class JsonRpc implements AsyncDisposable {
  readonly #process: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  readonly #ended: Promise<Failure>;
  #lastId = 0;

  constructor(process: Deno.ChildProcess) {
    this.#process = process;
    this.#input = process.stdin.getWriter();
    this.#ended = this.#listen();
  }

  /** Asks, and waits for the answer. */
  async request<T>(method: string, params: unknown): Promise<T> {
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.set(++this.#lastId, answer);
    this.#send({ id: this.#lastId, method, params });
    const result = await Promise.race([answer.promise, this.#ended]);
    if (result instanceof Failure) throw result;
    return result as T;
  }

  /** Tells, with no answer to wait for. */
  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    try {
      this.#process.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await this.#ended;
  }

  #send(message: Message): void {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    const encoder = new TextEncoder();
    const header = `Content-Length: ${encoder.encode(body).length}\r\n\r\n`;
    // A closed pipe means that the process has ended, which "#listen" reports.
    this.#input.write(encoder.encode(header + body)).catch(() => {});
  }

  async #listen(): Promise<Failure> {
    for await (const message of messagesIn(this.#process.stdout)) {
      const { id, method, result = null, error } = message;
      if (id === undefined) continue;
      if (method !== undefined) this.#send({ id, result: null });
      else {
        this.#waiting.get(id)?.resolve(error ? refusal(error.message) : result);
        this.#waiting.delete(id);
      }
    }
    const { code } = await this.#process.status;
    return refusal(`it ended with code ${code}`);
  }
}

function refusal(reason: string): Failure {
  return new Failure(`Cannot get an answer from "deno lsp": ${reason}`);
}

async function* messagesIn(
  stream: ReadableStream<Uint8Array>,
): AsyncGenerator<Message> {
  const decoder = new TextDecoder();
  let unread = new Uint8Array();
  for await (const chunk of stream) {
    unread = await new Blob([unread, chunk.slice()]).bytes();
    while (true) {
      const header = HEADER.exec(
        decoder.decode(unread.subarray(0, LONGEST_HEADER)),
      );
      if (header === null) break;
      const end = header[0].length + Number(header[1]);
      if (unread.length < end) break;
      yield JSON.parse(decoder.decode(unread.subarray(header[0].length, end)));
      unread = unread.subarray(end);
    }
  }
}
