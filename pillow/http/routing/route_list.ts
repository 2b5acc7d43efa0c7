import { Route, type RouteHandler, type Routes } from "./route.ts";

/** A route that can say what it leads to, such as `page Table, event show`. */
export class LabelledRoute extends Route {
  constructor(
    readonly label: string,
    pattern: string,
    handler: RouteHandler,
    methods?: string | readonly string[],
  ) {
    super(pattern, handler, methods);
  }
}

/** A route, and what to call it in a list. */
export interface ListedRoute {
  readonly route: Route;
  /** Its own label, or else the key that it was contributed under. */
  readonly label: string;
}

/** Every route, in order of precedence. */
export function listRoutes({ contributions }: Routes): ListedRoute[] {
  return [...contributions].flatMap(([key, routes]) =>
    [routes].flat(Infinity as 1).map((route) => {
      if (!(route instanceof Route)) {
        throw new TypeError(
          `Cannot use the contribution "${key}" to "Routes": expected a Route, or an array of them`,
        );
      }
      const label = route instanceof LabelledRoute
        ? route.label
        : key.replace(/#\d+$/, "");
      return { route, label };
    })
  );
}
