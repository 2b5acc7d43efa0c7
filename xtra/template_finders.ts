import {
  type Awaitable,
  type Class,
  contributions,
  type Pod,
} from "../ioc/mod.ts";

/** A template that a finder has found. It needs `text`, or a `url` to read. */
export interface TemplateSource {
  /** What errors call it. */
  readonly name: string;
  /** What its file name would end in, such as `efan` or `txt.efan`. */
  readonly extension: string;
  /** Its text. */
  readonly text?: string;
  /** Where it is. Its imports start from here, or else from its pod's root. */
  readonly url?: URL;
}

/** What a finder is asked. */
export interface TemplateSearch {
  /** A component's class. If no finder answers, they are asked about its base. */
  readonly type: Class;
  /** The pod that the class belongs to. */
  readonly pod: Pod | undefined;
  /** Where finders have looked. Add to it, for the error if none succeeds. */
  readonly lookedIn: string[];
}

/** Finds the template of a class, or gives `undefined`. */
export type TemplateFinder = (
  search: TemplateSearch,
) => Awaitable<TemplateSource | undefined>;

/**
 * The ways to find a template, of which the first to answer wins. Built in are
 * `xtra.location`, `xtra.inline`, `xtra.directories` and `xtra.resources`.
 *
 * ```ts
 * import { type Configuration, Contribute } from "@bedstead/bedstead/ioc";
 * import { type TemplateFinder, TemplateFinders } from "@bedstead/bedstead/xtra";
 *
 * const stored = new Map([["Banner", "<p>Closed on Monday</p>"]]);
 *
 * class AppModule {
 *   @Contribute(TemplateFinders)
 *   addStored(config: Configuration<TemplateFinder>): void {
 *     config.set("stored", ({ type: { name } }) => {
 *       const text = stored.get(name);
 *       return text === undefined ? undefined : { name, extension: "efan", text };
 *     }).before("xtra.resources");
 *   }
 * }
 * ```
 */
export class TemplateFinders {
  /** The finders, in order. */
  readonly contributions: ReadonlyMap<string, TemplateFinder> = contributions<
    TemplateFinder
  >();
}
