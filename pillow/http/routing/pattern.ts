import { percentDecoded } from "../../../base/percent_decoding.ts";
import { unmark } from "./segments.ts";

/** A route's pattern, taken apart. */
export interface Pattern {
  /** `*`, or a fixed segment in lower case. A last `**` is not among them. */
  readonly segments: readonly string[];
  /** Whether it ends in `**`. */
  readonly rest: boolean;
  /** Whether it ends in a slash. */
  readonly slash: boolean;
}

export function parsePattern(pattern: string): Pattern {
  function refuse(reason: string): never {
    throw new TypeError(
      `Cannot use ${Deno.inspect(pattern)} as a route pattern: ${reason}`,
    );
  }

  if (typeof pattern !== "string" || !pattern.startsWith("/")) {
    refuse('expected a path that starts with "/"');
  }
  if (/[?#]/.test(pattern)) refuse("only the path is matched");
  const segments = pattern.split("/").slice(1);
  const slash = segments.at(-1) === "";
  const rest = segments.at(-1) === "**";
  if (slash || rest) segments.pop();

  for (const segment of segments) {
    if (segment === "**") refuse('"**" must come last');
    if (/^\.{0,2}$/.test(segment)) {
      refuse(`no URL has the segment "${segment}"`);
    }
    if (segment !== "*" && segment.includes("*")) {
      refuse('"*" stands for a whole segment');
    }
    if (/^(:\w+|\[[\w.]+\]|\{\w+\})$/.test(segment)) {
      refuse(`write "*" in place of "${segment}"`);
    }
  }
  return { segments: segments.map(fixedForm), rest, slash };
}

/** A pattern may be written as text or as it appears in a URL. */
function fixedForm(segment: string): string {
  return (percentDecoded(segment) ?? segment).toLowerCase();
}

/** Whether decoded segments fit, a last slash aside. */
export function fitsPattern(
  pattern: Pattern,
  segments: readonly string[],
): boolean {
  const surplus = segments.length - pattern.segments.length;
  return (pattern.rest ? surplus >= 0 : surplus === 0) &&
    pattern.segments.every((wanted, index) => fits(wanted, segments[index]!));
}

/**
 * The same for a reader that takes each decoded slash for a separator, and two
 * slashes for one, as a file system does. A `*` may still be a whole segment.
 */
export function fitsOnceSplit(
  pattern: Pattern,
  segments: readonly string[],
  index = 0,
): boolean {
  const wanted = pattern.segments[index];
  const start = segments.findIndex((text) => /[^/]/.test(text));
  if (wanted === undefined) return pattern.rest || start < 0;
  const fitsThen = (head: string, others: readonly string[]): boolean =>
    fits(wanted, head) && fitsOnceSplit(pattern, others, index + 1);
  if (fitsThen(segments[0] ?? "", segments.slice(1))) return true;
  if (start < 0) return false;
  const [, head, tail] = /([^/]+)\/*(.*)/s.exec(segments[start]!)!;
  const others = segments.slice(start + 1);
  return fitsThen(head!, tail ? [tail, ...others] : others);
}

/** A fixed segment fits the marked form too, since a `*` would give that text. */
function fits(wanted: string, segment: string): boolean {
  if (wanted === "*") return segment !== "";
  const folded = segment.toLowerCase();
  return wanted === folded || wanted === unmark(folded);
}
