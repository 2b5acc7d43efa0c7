import { ConfigError } from "../../../config/mod.ts";
import { directivesOf } from "./directives.ts";

const ID = "pillow.csp";
const HEADER = "content-security-policy";
const HTML = /^(?:text\/html|application\/xhtml\+xml)\b/i;
const NONCE = /'nonce'/gi;
// Without its quotes, a browser takes a keyword for the name of a host.
const BARE_KEYWORD = /^(?:self|none|nonce|strict-dynamic|unsafe-[a-z]+)$/i;

/** The policy in the config value `pillow.csp`. */
export class ContentSecurityPolicy {
  readonly usesNonce: boolean;
  readonly #parts: readonly string[];
  /** The policy in `DefaultHeaders`, which this one replaces for HTML. */
  readonly #default: string | null;

  constructor(text: string, defaultHeaders: readonly [string, string][]) {
    const directives = directivesOf(text);
    for (const [name, ...sources] of directives) {
      const culprit = /^[a-z-]+$/i.test(name!)
        ? sources.find((source) =>
          !/^[!-+\--~]+$/.test(source) || BARE_KEYWORD.test(source) ||
          /^[a-z]+-src$/i.test(source)
        )
        : name;
      if (culprit === undefined) continue;
      throw new ConfigError(
        `Cannot read the config value "${ID}": a browser would misread ${
          JSON.stringify(culprit)
        }. ` +
          `Put ";" between directives, and keywords in single quotes, as in "default-src 'self'; script-src 'nonce'"`,
      );
    }
    this.#parts = directives.map((words) => words.join(" ")).join("; ")
      .split(NONCE);
    this.usesNonce = this.#parts.length > 1;
    this.#default = new Headers([...defaultHeaders]).get(HEADER);
  }

  /** Gives it to an HTML response that has no policy of its own. */
  addTo(headers: Headers, request: { readonly nonce: string }): void {
    if (!HTML.test(headers.get("content-type") ?? "")) return;
    const own = headers.get(HEADER);
    if (own !== null && own !== this.#default) return;
    headers.set(HEADER, this.#parts.join(`'nonce-${request.nonce}'`));
  }
}

/** 128 random bits, in characters that no markup or URL has to escape. */
export function newNonce(): string {
  return crypto.getRandomValues(new Uint8Array(16))
    .toBase64({ alphabet: "base64url", omitPadding: true });
}
