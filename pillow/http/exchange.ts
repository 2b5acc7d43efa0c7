import { activeScope, type InternalScope } from "../../ioc/internal.ts";
import type { Awaitable } from "../../ioc/mod.ts";
import { newNonce } from "./csp/content_security_policy.ts";
import type { HttpRequest } from "./http_request.ts";
import { LiveRequest } from "./live_request.ts";
import { LiveResponse } from "./live_response.ts";
import { ServerSpan } from "./operations/server_span.ts";

/** A streamed body or a WebSocket: something that goes on after the response begins. */
export interface Channel {
  /** Resolves when it has ended, for whatever reason. */
  readonly ended: Promise<void>;
  /** Whether it never ends by itself, so that a shutdown need not wait for it. */
  readonly endless: boolean;
  /** Ends it now. */
  close(): void;
}

/** What the answer owes a session that the request has used. */
export interface UsedSession {
  /** Says that only these fragments of a page are sent, so that a flash in the rest is kept. */
  sendsOnly(fragments: readonly string[], markup: string): void;
  save(): Awaitable<void>;
}

/** One request and the state of its answer. It is the seed of the `request` scope. */
export class Exchange extends LiveRequest {
  readonly response: LiveResponse = new LiveResponse(this);
  /** When it came in, by `Date.now()`, which is quicker to read than `performance.now()`. */
  readonly began: number = Date.now();
  /** The scope that the request is served in. */
  scope: InternalScope = undefined!;
  /** The server's span, under OpenTelemetry. */
  readonly span: ServerSpan | undefined = ServerSpan.find();
  /** For pages to keep the one that is being rendered. */
  page: unknown = undefined;
  /** The latest response that was made ready to send. */
  prepared: Response | undefined = undefined;
  /** The channel of each response that has one. */
  channels: Map<Response, Channel> | undefined = undefined;
  /** The session, once it has been used. */
  session: UsedSession | undefined = undefined;
  /** Told the response that was sent, just before the scope ends. It must not throw. */
  onEnd: ((response: Response) => void) | undefined = undefined;
  /** The style of the built-in page that answers it, if one does. */
  ownStyle: { css: string; nonce: string } | undefined = undefined;
  #nonce: string | undefined;

  /** What stands for `'nonce'` in `pillow.csp`, or `""` if that has none. */
  get nonce(): string {
    return this.#nonce ??= this.site.csp?.usesNonce ? newNonce() : "";
  }

  /** Like `prepare`, with the status that was set, for headers that start with the content type. */
  prepareWhole(
    body: string | Uint8Array<ArrayBuffer>,
    headers: [string, string][],
  ): Response {
    const status = this.response.statusCode;
    if (status !== 200 || this.method === "HEAD") {
      return this.prepare(body, status, headers);
    }
    // Given several headers, Deno's constructor makes a native copy and
    // registers a finalizer for it. Adding them afterwards takes half as long.
    const response = new Response(body);
    const own = response.headers;
    own.set(headers[0]![0], headers[0]![1]);
    for (let index = 1; index < headers.length; index++) {
      own.append(headers[index]![0], headers[index]![1]);
    }
    return this.prepared = response;
  }

  /** Makes a response that needs no more processing. `headers` include the defaults. */
  prepare(
    body: string | Uint8Array<ArrayBuffer> | null,
    status: number,
    headers: HeadersInit,
  ): Response {
    const bodiless = status === 204 || status === 205 || status === 304;
    const sent = bodiless || this.method === "HEAD" ? null : body;
    const response = new Response(sent, { status, headers });
    if (status === 204 || status === 205) {
      response.headers.delete("content-length");
    }
    if (!bodiless && sent !== body) {
      const bytes = typeof body === "string"
        ? new TextEncoder().encode(body)
        : body!;
      response.headers.set("content-length", String(bytes.length));
    }
    return this.prepared = response;
  }
}

/** What is behind the request that middleware and processors are given. */
export function exchangeOf(request: HttpRequest): Exchange {
  return request as Exchange;
}

/** The exchange that the running code serves, if any. */
export function currentExchange(): Exchange | undefined {
  for (let scope = activeScope(); scope; scope = scope.parent) {
    if (scope.seed instanceof Exchange) return scope.seed;
  }
}

/** The nonce of the response that the running code makes, or `""`. */
export function currentNonce(): string {
  return currentExchange()?.nonce ?? "";
}
