import { type Awaitable, type Class, contributions } from "../../ioc/mod.ts";

/** Gives a page's path, in which `*` stands for a context, or leaves it to the next. */
export type PageUrlResolver = (page: Class) => string | undefined;

/** Gives a page's `Content-Type`, or leaves it to the next. `Feed.xml.efan` has the extension `xml`. */
export type ContentTypeResolver = (
  page: Class,
  extension: string | undefined,
) => Awaitable<string | undefined>;

/** Decides the URLs of pages. The built-in keys are `pillow.fromDecorator` and `pillow.fromName`. */
export class PageUrlResolvers {
  /** The resolvers. The first answer wins. */
  readonly contributions: ReadonlyMap<string, PageUrlResolver> =
    contributions();
}

/** Decides the content types of pages. The built-in keys are `pillow.fromDecorator` and `pillow.fromExtension`. */
export class ContentTypeResolvers {
  /** The resolvers. The first answer wins, and with none it is `pillow.defaultContentType`. */
  readonly contributions: ReadonlyMap<string, ContentTypeResolver> =
    contributions();
}
