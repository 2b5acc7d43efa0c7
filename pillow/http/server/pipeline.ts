import { andThen, settle } from "../../../base/awaitable.ts";
import { provideNonces } from "../../../efan/internal.ts";
import { activeScope, failSafe, runInScope } from "../../../ioc/internal.ts";
import { type Awaitable, inject, Logger } from "../../../ioc/mod.ts";
import { BODY_LIMITS } from "../body/body_limits.ts";
import { NO_STORE } from "../caching.ts";
import { compose, type Handler } from "../compose.ts";
import { allowOwnStyle } from "../csp/own_style.ts";
import { ErrorPages } from "../error_pages/error_pages.ts";
import { type Channel, currentNonce, Exchange } from "../exchange.ts";
import { HostCheck } from "../guards/host.ts";
import { HttpConfig } from "../http_config.ts";
import { MiddlewarePipeline } from "../middleware.ts";
import { TaskQueue } from "../operations/task_queue.ts";
import { statusName } from "../responses/http_status.ts";
import { Responder } from "../responses/responder.ts";
import { Site } from "../site.ts";
import { STATIC_FILES } from "../static/static_middleware.ts";
import type { ConnectionInfo } from "./http_handler.ts";
import { Traffic } from "./traffic.ts";

/** Takes each request through its scope, the middleware and the error pages. */
export class Pipeline {
  readonly #root = activeScope()!;
  readonly #logger = failSafe(inject(Logger));
  readonly #site = inject(Site);
  readonly #responder = inject(Responder);
  readonly #errorPages = inject(ErrorPages);
  readonly #tasks = inject(TaskQueue);
  readonly #deadline = inject(HttpConfig).delay("pillow.shutdownTimeout");
  readonly #traffic = new Traffic(() => this.#bare(503));
  readonly #hosts = new HostCheck();
  readonly #chain: Handler = compose(
    inject(MiddlewarePipeline).contributions,
    this.#responder,
  );
  #drained: Promise<void> | undefined;

  constructor() {
    const config = inject(HttpConfig);
    const keys = [...inject(MiddlewarePipeline).contributions.keys()];
    if (keys.includes(BODY_LIMITS)) this.#site.bodyLimits.enforce(config);
    if (this.#site.csp?.usesNonce) provideNonces(currentNonce);
    // The application's middleware may read a file's body on its way out.
    this.#site.compressesFiles = config.flag("pillow.compression") &&
      keys.slice(0, keys.indexOf(STATIC_FILES)).every((key) =>
        key.startsWith("pillow.")
      );
  }

  /** Never throws or rejects. */
  fetch(request: Request, info?: ConnectionInfo): Awaitable<Response> {
    if (this.#traffic.closed || this.#root.ended) return this.#bare(503);
    const exchange = new Exchange(request, info, this.#site);
    exchange.scope = this.#root.open("request", exchange);
    exchange.scope.request = exchange;
    this.#traffic.enter();
    const answer = runInScope(exchange.scope, () => this.#serve(exchange));
    return answer instanceof Promise ? this.#traffic.within(answer) : answer;
  }

  /** Waits for the requests in flight and then their tasks, up to the deadline, and takes no more. */
  drain(serverClosed?: Promise<void>): Promise<void> {
    return this.#drained ??= this.#drain(serverClosed);
  }

  async #drain(serverClosed: Promise<void> | undefined): Promise<void> {
    const end = performance.now() + this.#deadline;
    const cut = {
      "request": await this.#traffic.drain(this.#deadline, serverClosed),
      "background task": await this.#tasks.drain(end - performance.now()),
    };
    for (const [noun, count] of Object.entries(cut)) {
      if (count === 0) continue;
      this.#logger.warn(
        `Cut off ${count} ${noun}${count === 1 ? "" : "s"} after ${
          this.#deadline / 1000
        } s. The config value "pillow.shutdownTimeout" sets the deadline`,
      );
    }
  }

  /** A request that waits for nothing, and leaves nothing open, is served without a promise. */
  #serve(exchange: Exchange): Awaitable<Response> {
    let answer: Awaitable<Response>;
    try {
      answer = settle(
        () => exchange.scope.runCreateHooks(),
        () => this.#dispatch(exchange),
        (thrown) => this.#responder.recover(exchange, thrown),
      );
      const isDone = !exchange.session && !exchange.channels;
      if (answer instanceof Response && isDone) {
        const response = this.#send(exchange, answer);
        return andThen(this.#end(exchange, response), () => response);
      }
    } catch (thrown) {
      answer = Promise.reject(thrown);
    }
    return this.#serveLater(exchange, answer);
  }

  #dispatch(exchange: Exchange): Awaitable<Response> {
    const refusal = this.#hosts.refusalOf(exchange);
    return refusal
      ? this.#responder.respond(exchange, refusal)
      : this.#chain(exchange);
  }

  async #serveLater(
    exchange: Exchange,
    answer: Awaitable<Response>,
  ): Promise<Response> {
    let response!: Response;
    try {
      response = this.#send(exchange, await this.#complete(exchange, answer));
    } catch (failure) {
      this.#logger.error("Cannot render any error page", failure);
      response = this.#send(exchange, this.#bare(500));
    } finally {
      // A stream or a socket keeps the scope, but not the response, waiting.
      const channel = exchange.channels?.get(response);
      if (channel) {
        this.#traffic.watch(channel);
        this.#tasks.release(exchange);
      }
      const ending = this.#endAfter(channel, exchange, response);
      if (!channel) await ending;
    }
    return response;
  }

  /** The answer, once the session is saved, or else the page for what went wrong. */
  async #complete(
    exchange: Exchange,
    answer: Awaitable<Response>,
  ): Promise<Response> {
    try {
      const response = await answer;
      await exchange.session?.save();
      return response;
    } catch (thrown) {
      // Past the deadline it is only the registry's absence that a request trips on.
      if (this.#traffic.closed) return this.#bare(503);
      return await this.#errorPages.forError(exchange, thrown);
    }
  }

  #send(exchange: Exchange, response: Response): Response {
    exchange.span?.describe(exchange, response.status);
    exchange.response.begin(response);
    this.#site.csp?.addTo(response.headers, exchange);
    if (exchange.ownStyle) allowOwnStyle(response.headers, exchange.ownStyle);
    return response;
  }

  async #endAfter(
    channel: Channel | undefined,
    exchange: Exchange,
    response: Response,
  ): Promise<void> {
    if (channel) await channel.ended;
    // The streams of responses that middleware replaced have no other reader.
    exchange.channels?.forEach((each) => each.close());
    for (const each of exchange.channels?.values() ?? []) await each.ended;
    await this.#end(exchange, response);
  }

  /** The one way out. It never throws or rejects. */
  #end(exchange: Exchange, response: Response): Awaitable<void> {
    exchange.onEnd?.(response);
    exchange.closeBody();
    const leave = (): void => {
      exchange.scope.request = undefined;
      this.#tasks.release(exchange);
      this.#traffic.leave();
    };
    return settle(() => exchange.scope.destroy(), leave, (error) => {
      this.#logger.error("Cannot end the scope of a request", error);
      leave();
    });
  }

  /** A response that depends on nothing that could fail. */
  #bare(status: number): Response {
    return new Response(`${status} ${statusName(status)}\n`, {
      status,
      headers: [...this.#site.defaultHeaders, ["cache-control", NO_STORE]],
    });
  }
}
