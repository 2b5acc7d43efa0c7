import { type Class, contributions } from "../../../ioc/mod.ts";
import type { HttpRequest } from "../http_request.ts";

/**
 * Turns a response object into another, or a promise of one, which is processed
 * in its turn. Declare the first parameter as the class that it is for.
 */
export type ResponseProcessor = (
  response: never,
  request: HttpRequest,
) => object;

/**
 * Says which objects can answer a request. An object goes to the processor of
 * its class, or else of its nearest superclass.
 *
 * ```ts
 * import {
 *   type Class,
 *   type Configuration,
 *   Contribute,
 *   type ResponseProcessor,
 *   ResponseProcessors,
 *   Text,
 * } from "@bedstead/bedstead";
 *
 * class Lines {
 *   constructor(readonly lines: string[]) {}
 * }
 *
 * class AppModule {
 *   @Contribute(ResponseProcessors)
 *   addLines(config: Configuration<ResponseProcessor, Class>): void {
 *     config.set(Lines, ({ lines }: Lines) => Text.fromPlain(lines.join("\n")));
 *   }
 * }
 * ```
 */
export class ResponseProcessors {
  /** The processors, by the class that each is for. */
  readonly contributions: ReadonlyMap<Class, ResponseProcessor> =
    contributions();
}
