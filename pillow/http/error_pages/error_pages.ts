import { outsideAnyContext } from "../../../base/async_context.ts";
import { ConversionError } from "../../../config/mod.ts";
import { failSafe } from "../../../ioc/internal.ts";
import { inject, Logger } from "../../../ioc/mod.ts";
import { addToVary, forbidStoring } from "../caching.ts";
import type { Exchange } from "../exchange.ts";
import { REQUEST_ID } from "../forwarded.ts";
import { HttpConfig } from "../http_config.ts";
import { ByClass } from "../responses/by_class.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { Responder } from "../responses/responder.ts";
import { errorsWithin, toError } from "./causes.ts";
import { ErrResponses, HttpStatusResponses } from "./contributed_pages.ts";
import { formFor, statusPage } from "./status_page.ts";

const SERVER_ERROR = new HttpStatus(500);

/** Answers statuses and errors with the application's pages, or else our own. */
export class ErrorPages {
  readonly #logger = failSafe(inject(Logger));
  readonly #responder = inject(Responder);
  readonly #dev = inject(HttpConfig).env === "dev";
  readonly #encoderErrors = inject(HttpConfig).choice("pillow.encoderErrors", [
    "refuse",
    "error",
  ]);
  readonly #byCode = inject(HttpStatusResponses).contributions;
  readonly #byClass = new ByClass(
    inject(ErrResponses).contributions,
    "ErrResponses",
  );

  async forStatus(exchange: Exchange, status: HttpStatus): Promise<Response> {
    const { response, site } = exchange;
    const { code } = status;
    const page = this.#pageFor(code);
    if (page === undefined && code < 400) {
      return exchange.prepare(null, code, [...site.defaultHeaders]);
    }

    // A status page that gives a status must not be asked again.
    const { httpStatus: outer, statusCode } = response;
    const nested = outer !== undefined && outer !== SERVER_ERROR;
    response.httpStatus = status;
    try {
      return await this.#render(exchange, nested ? undefined : page, status);
    } finally {
      response.httpStatus = outer;
      if (!response.hasBegun) response.statusCode = statusCode;
    }
  }

  async forError(exchange: Exchange, thrown: unknown): Promise<Response> {
    const { response } = exchange;
    response.reset();
    try {
      // Saving the session comes after all middleware, and may throw a status.
      return await this.#responder.recover(exchange, thrown);
    } catch (failure) {
      return await this.#forFailure(exchange, toError(failure));
    }
  }

  /** Whether what an encoder threw is a failure to answer for, rather than a refusal of the text. */
  isEncoderFault(error: unknown): boolean {
    return this.#isExpected(error) ||
      (this.#encoderErrors === "error" && !(error instanceof ConversionError));
  }

  /** Whether an error's class, or a base of it below `Error`, has a response of its own. */
  #isExpected(error: unknown): boolean {
    return this.#byClass.find(error, Error.prototype) !== undefined;
  }

  async #forFailure(exchange: Exchange, error: Error): Promise<Response> {
    const { response } = exchange;
    const errors = errorsWithin(error).filter((each) => each instanceof Error);
    const culprit = errors.find((each) => this.#isExpected(each)) ?? error;

    response.httpStatus = SERVER_ERROR;
    response.error = culprit;
    let sent: Response | undefined;
    try {
      const page = this.#byClass.find(culprit) ?? this.#pageForAnyError();
      return sent = await this.#render(exchange, page, culprit);
    } finally {
      // An error that the application maps to a lesser status is an expected one.
      if (!sent || sent.status >= 500) {
        this.#logger.error(`Cannot serve ${nameOf(exchange)}`, error);
        exchange.span?.recordException(error);
      }
    }
  }

  #pageFor(code: number): object | undefined {
    return this.#byCode.get(code) ??
      (code >= 400 ? this.#byCode.get("default") : undefined);
  }

  /** The application's 500 page, which is given the status and not the error. */
  #pageForAnyError(): object | undefined {
    const page = this.#dev ? undefined : this.#pageFor(500);
    return typeof page === "function" ? () => page(SERVER_ERROR) : page;
  }

  async #render(
    exchange: Exchange,
    page: object | undefined,
    subject: HttpStatus | Error,
  ): Promise<Response> {
    const status = exchange.response.httpStatus!;
    const send = async (make: () => unknown): Promise<Response> => {
      exchange.response.statusCode = status.code;
      if (status.code >= 400) exchange.response.forgetContent();
      const sent = await this.#responder.respond(exchange, make);
      if (status.code >= 400) {
        exchange.response.failureStatus = sent.status;
        forbidStoring(sent.headers);
      }
      if (sent.status >= 500) sent.headers.set(REQUEST_ID, exchange.id);
      return sent;
    };

    try {
      if (page !== undefined) {
        const own = await send(() =>
          typeof page === "function" ? page(subject) : page
        );
        if (!isPageForPeople(own)) return own;
        if (formFor(exchange, status) !== "json") return varyByAccept(own);
      }
    } catch (failure) {
      this.#logger.error(
        `Cannot render the ${status.code} page for ${nameOf(exchange)}`,
        failure,
      );
    }
    return varyByAccept(
      await send(() => this.#builtIn(exchange, status, subject)),
    );
  }

  async #builtIn(
    exchange: Exchange,
    status: HttpStatus,
    subject: HttpStatus | Error,
  ): Promise<object> {
    try {
      if (this.#dev && subject instanceof Error) {
        const { devErrorPage } = await outsideAnyContext(() =>
          import("./dev_error_page.ts")
        );
        return await devErrorPage(exchange, subject);
      }
      if (this.#dev && status.code === 404) {
        const { devNotFoundPage } = await outsideAnyContext(() =>
          import("./dev_not_found_page.ts")
        );
        return devNotFoundPage(exchange, status);
      }
    } catch (failure) {
      this.#logger.error("Cannot render the development page", failure);
    }
    return statusPage(exchange, status);
  }
}

/** Whether it is HTML about a failure, which is of no use to a client that wants JSON. */
function isPageForPeople({ status, headers }: Response): boolean {
  return status >= 400 &&
    /^text\/html\b/i.test(headers.get("content-type") ?? "");
}

function varyByAccept(response: Response): Response {
  addToVary(response.headers, ["Accept"]);
  return response;
}

/** The query is left out of the log, for it may hold a token. */
function nameOf({ method, path }: Exchange): string {
  return `${method} ${path.pathname}`;
}
