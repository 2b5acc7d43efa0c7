import { contributions } from "../../../ioc/mod.ts";
import { parsePattern } from "./pattern.ts";

/**
 * Answers a request, given the text of each wildcard. It returns or throws a
 * response object, or returns nothing to pass to the next route that matches.
 */
export type RouteHandler = (...captures: string[]) => unknown;

/**
 * Maps a URL pattern to a handler, or to one response object for all requests.
 *
 * ```ts
 * import { HttpRedirect, Route, Text } from "@bedstead/bedstead";
 *
 * new Route("/hello/*", (name) => Text.fromPlain(`Hello ${name}`));
 * new Route("/old", HttpRedirect.movedPermanently("/new"), "GET POST");
 * ```
 */
export class Route {
  /** The pattern: `*` is one segment, and a last `**` is the rest of the path. */
  readonly pattern: string;
  /** The handler. For a fixed response, it is one that returns it. */
  readonly handler: RouteHandler;
  /** The methods in upper case. `GET` implies `HEAD`, and `*` is any. */
  readonly methods: readonly string[];

  /** Makes a route. Give several methods as an array, or with spaces between them. */
  constructor(
    pattern: string,
    handlerOrResponse: RouteHandler | (object & { call?: never }),
    methods: string | readonly string[] = "GET",
  ) {
    parsePattern(pattern);
    if (Object(handlerOrResponse) !== handlerOrResponse) {
      throw new TypeError(
        `Cannot make the route "${pattern}": expected a handler or a response object, but got ${
          Deno.inspect(handlerOrResponse)
        }`,
      );
    }
    this.pattern = pattern;
    this.handler = typeof handlerOrResponse === "function"
      ? handlerOrResponse as RouteHandler
      : () => handlerOrResponse;
    this.methods = parseMethods(pattern, [methods].flat().join(" "));
  }
}

function parseMethods(pattern: string, text: string): string[] {
  const methods = text.trim().toUpperCase().split(/[\s,]+/);
  if (methods.every((method) => /^([A-Z][A-Z-]*|\*)$/.test(method))) {
    return [...new Set(methods)];
  }
  throw new TypeError(
    `Cannot make the route "${pattern}": expected methods such as "GET POST", but got "${text}"`,
  );
}

/**
 * The routes. Of those that match a request, the earliest contribution wins.
 *
 * ```ts
 * import {
 *   type Configuration,
 *   Contribute,
 *   Route,
 *   Routes,
 *   Text,
 * } from "@bedstead/bedstead";
 *
 * class AppModule {
 *   @Contribute(Routes)
 *   addRoutes(config: Configuration<Route>): void {
 *     config.add(new Route("/health", Text.fromPlain("OK")));
 *   }
 * }
 * ```
 */
export class Routes {
  /** The routes, singly or in lists. */
  readonly contributions: ReadonlyMap<string, Route | readonly Route[]> =
    contributions();
}
