import { describeValue } from "../../../base/secrets.ts";
import { ValueEncoders, type ValueType } from "../../../config/mod.ts";
import { type Class, inject, injectLazy, Logger } from "../../../ioc/mod.ts";
import {
  encodeSegment,
  fitsPattern,
  parsePattern,
  type Pattern,
  shieldSegment,
} from "../../http/internal.ts";
import { SiteUrls } from "../../http/mod.ts";
import { PageCatalog } from "../model/page_catalog.ts";
import type { PageInput, QueryTexts } from "../model/page_input.ts";
import type { PageEventModel, PageModel } from "../model/page_model.ts";
import { checkValues, type Parameters } from "../model/parameters.ts";
import { listTypeOf } from "../model/query_lists.ts";
import type { QueryField } from "../page_query.ts";
import { catches, type SegmentTest, segmentTestFor } from "./link_values.ts";
import { joinSegments, segmentsOf } from "./page_paths.ts";
import { queryFieldFor, queryString } from "./query_links.ts";

/** Writes the URLs of pages and events. */
export class PageLinks {
  readonly site: SiteUrls = inject(SiteUrls);
  // An encoder may itself use Pages, to redirect.
  readonly #encoders = injectLazy(ValueEncoders);
  readonly #logger = injectLazy(Logger);
  /** The test of each parameter that has one, until that has failed once. */
  readonly #tests = new Map<Parameters, (SegmentTest | undefined)[]>();
  readonly #asParameters = new Map<QueryField, Parameters>();
  /** The patterns of all pages, by each of their fixed segments. */
  readonly #byFixedSegment = new Map<string, Pattern[]>();

  constructor() {
    for (const path of inject(PageCatalog).paths) {
      const pattern = parsePattern(path.pattern);
      for (const segment of new Set(pattern.segments)) {
        if (segment === "*") continue;
        const patterns = this.#byFixedSegment.get(segment) ?? [];
        patterns.push(pattern);
        this.#byFixedSegment.set(segment, patterns);
      }
    }
  }

  url(
    page: PageModel,
    input: PageInput,
    event?: PageEventModel,
    args: readonly unknown[] = [],
  ): string {
    const contextTexts = input.contextTexts ??
      this.#texts(page.title, page.contexts, input.context);
    const argTexts = event === undefined ? [] : this.#texts(
      event.title,
      event.parameters,
      args,
    );
    const texts = event ? [...contextTexts, ...argTexts] : contextTexts;
    const pattern = segmentsOf(
      page,
      contextTexts.length,
      event,
      argTexts.length,
    );
    let next = 0;
    const segments = pattern.map((segment) =>
      segment === "*" ? encodeSegment(texts[next++]!) : segment
    );
    if (texts.some((text) => this.#byFixedSegment.has(text.toLowerCase()))) {
      this.#shield(pattern, segments);
    }
    const path = this.site.prefix + joinSegments(page, segments);
    return input.query ? path + queryString(page, input.query) : path;
  }

  /** A query with other values for some fields. A blank one is left out. */
  changeQuery(
    page: PageModel,
    query: QueryTexts | undefined,
    changes: Readonly<Record<string, unknown>>,
  ): QueryTexts {
    const changed = new Map(query);
    for (const [name, value] of Object.entries(changes)) {
      const field = queryFieldFor(page, name);
      const list = listTypeOf(field.type);
      const type = list?.item ?? field.type;
      const isMany = list && (Array.isArray(value) || value instanceof Set);
      const texts = (isMany ? [...value] : [value])
        .map((each) => each == null ? "" : this.#text(type, each))
        .filter((text) => text.trim() !== "");
      if (texts.length === 0) changed.delete(field);
      else changed.set(field, texts);
      // A list may catch what its items refuse.
      if (list && catches(list.schema)) continue;
      const parameters = this.#asParameters.getOrInsertComputed(
        field,
        () => ({ types: [type], required: 0, expected: 0 }),
      );
      for (const text of texts) {
        this.#warnOfMisfits(page.title, parameters, [text], name);
      }
    }
    return changed;
  }

  /** Marks each value that would lead to another page: the user "new", and `/user/new`. */
  #shield(pattern: readonly string[], segments: string[]): void {
    const decoded = segments.map(decodeURIComponent);
    for (const [index, text] of decoded.entries()) {
      const folded = text.toLowerCase();
      const rivals = pattern[index] === "*" && this.#byFixedSegment.get(folded);
      const isClaimed = (rival: Pattern): boolean =>
        rival.segments[index] === folded && fitsPattern(rival, decoded);
      if (rivals && rivals.some(isClaimed)) {
        segments[index] = shieldSegment(text);
      }
    }
  }

  #texts(
    title: string,
    parameters: Parameters,
    values: readonly unknown[],
  ): string[] {
    const texts = checkValues(title, parameters, values)
      .map((value, index) => this.#text(parameters.types[index]!, value));
    if (texts.length > 0) this.#warnOfMisfits(title, parameters, texts);
    return texts;
  }

  #text(type: ValueType, value: unknown): string {
    // A string is taken to be the text already, and an id may stand in for its entity.
    const declared = typeof type === "function" && typeof value === "object";
    return typeof value === "string" && type !== String
      ? value
      : this.#encoders().toClient(value, declared ? type as Class : undefined);
  }

  #warnOfMisfits(
    title: string,
    parameters: Parameters,
    texts: readonly string[],
    queryField?: string,
  ): void {
    const tests = this.#tests.getOrInsertComputed(parameters, ({ types }) => {
      const { contributions } = this.#encoders();
      return types.map((type) =>
        segmentTestFor(type, (each) => contributions.get(each)) ??
          testForOwnText
      );
    });
    texts.forEach((text, index) => {
      const wanted = tests[index]?.(text);
      if (wanted === undefined) return;
      tests[index] = undefined;
      const fault = queryField
        ? `400: "${queryField}"`
        : `404: value ${index + 1}`;
      this.#logger().warn(
        `A link to ${title} can only lead to a ${fault} must be ${wanted}, but it is ${
          describeValue(queryField ?? title, text)
        }`,
      );
    });
  }
}

/** Whatever a type takes, nobody means to send `[object Promise]`. */
function testForOwnText(text: string): string | undefined {
  return /^\[object \w+\]$/.test(text) ? "text of its own" : undefined;
}
