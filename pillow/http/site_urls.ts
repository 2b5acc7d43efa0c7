import { inject, injectLazy } from "../../ioc/mod.ts";
import { HttpRequest } from "./http_request.ts";
import { Site } from "./site.ts";

/**
 * Makes URLs that lead back to this application, in a request or outside one.
 *
 * ```ts
 * import { inject, SiteUrls } from "@bedstead/bedstead";
 *
 * class Mailer {
 *   readonly #urls = inject(SiteUrls);
 *
 *   termsLink(): URL {
 *     return this.#urls.toAbsoluteUrl(this.#urls.toClientUrl("/terms"));
 *   }
 * }
 * ```
 */
export class SiteUrls {
  readonly #site = inject(Site);
  readonly #request = injectLazy(HttpRequest, { optional: true });

  /** The path that the application is mounted under, with no last slash. */
  get prefix(): string {
    return this.#site.prefix;
  }

  /**
   * The config value `pillow.origin`, or else the origin of the request being
   * served, or else the one that the server listens on.
   */
  get origin(): string {
    const origin = this.#site.origin ?? this.#request()?.url.origin ??
      this.#site.listeningOrigin;
    if (origin !== undefined) return origin;
    throw new Error(
      'Cannot make an absolute URL outside a request: set the config value "pillow.origin"',
    );
  }

  /** Puts the mount prefix in front of a path such as `/css/site.css`. */
  toClientUrl(path: string): string {
    return this.#site.prefix + checked(path);
  }

  /** Puts the origin in front of a path that has the mount prefix already. */
  toAbsoluteUrl(clientUrl: string): URL {
    return new URL(this.origin + checked(clientUrl));
  }
}

function checked(path: string): string {
  if (/^\/(?![/\\\t\r\n])/.test(path)) return path;
  throw new TypeError(
    `Cannot make a URL of ${
      JSON.stringify(path)
    }: expected a path that starts with one "/"`,
  );
}
