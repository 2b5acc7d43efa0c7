import { isAbsolute } from "@std/path/is-absolute";
import { relative } from "@std/path/relative";

/** A reason why a command cannot go on. Its message is all that is printed. */
export class Failure extends Error {}

/** A path as the user would type it: from the working directory, if it is below that. */
export function shortPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const below = relative(Deno.cwd(), path);
  return /^\.\.(?:[\\/]|$)/.test(below) ? path : below;
}

/** What was thrown, as text with no stack. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : Deno.inspect(thrown);
}
