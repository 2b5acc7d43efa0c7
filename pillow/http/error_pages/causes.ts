import { EfanError } from "../../../efan/mod.ts";
import { IocError } from "../../../ioc/mod.ts";

const MOST_CAUSES = 10;

/** What was thrown, then what caused that, and so on. */
export function causesOf(thrown: unknown): unknown[] {
  const chain = [thrown];
  while (thrown instanceof Error && chain.length < MOST_CAUSES) {
    thrown = thrown.cause;
    if (thrown === undefined || chain.includes(thrown)) break;
    chain.push(thrown);
  }
  return chain;
}

/**
 * What was thrown, and what the registry or a template wrapped in it, innermost
 * first. Other causes are the application's own business.
 */
export function errorsWithin(thrown: unknown): unknown[] {
  const chain = causesOf(thrown);
  const last = chain.findIndex((each) =>
    !(each instanceof IocError || each instanceof EfanError)
  );
  return (last < 0 ? chain : chain.slice(0, last + 1)).reverse();
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(
    `Cannot respond with what was thrown: ${
      Deno.inspect(thrown, { depth: 1 })
    } is not a response object`,
  );
}
