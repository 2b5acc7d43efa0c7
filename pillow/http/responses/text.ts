import { TextFormat } from "./text_format.ts";
import { markAsResponse } from "./mark.ts";

const PLAIN = new TextFormat("text/plain");
const HTML = new TextFormat("text/html");
const XHTML = new TextFormat("application/xhtml+xml");
const XML = new TextFormat("application/xml");
const JSON_FORMAT = new TextFormat("application/json");

/** Makes a `Text` whose headers were worked out beforehand. */
export let formattedText: (text: string, format: TextFormat) => Text;
export let formatOf: (text: Text) => TextFormat;

/**
 * A response that is a string, sent as UTF-8. It leaves the status alone.
 *
 * ```ts
 * import { Route, Text } from "@bedstead/bedstead";
 *
 * new Route("/menu.json", () => Text.fromJsonObj({ starter: "soup" }));
 * ```
 */
export class Text {
  /** The body. */
  readonly text: string;
  #format: TextFormat = PLAIN;

  static {
    formatOf = (text) => text.#format;
    formattedText = (body, format) => {
      const text = new Text(body);
      text.#format = format;
      return text;
    };
  }

  private constructor(text: string) {
    if (typeof text !== "string") {
      throw new TypeError(
        `Cannot make a Text of ${
          Deno.inspect(text, { depth: 0 })
        }: expected a string`,
      );
    }
    this.text = text;
  }

  /** The `Content-Type` header. */
  get contentType(): string {
    return this.#format.contentType;
  }

  /** Plain text. */
  static fromPlain(text: string): Text {
    return formattedText(text, PLAIN);
  }

  /** HTML, sent as it is. To have values escaped, return an `Html` instead. */
  static fromHtml(markup: string): Text {
    return formattedText(markup, HTML);
  }

  /** XHTML, sent as it is. */
  static fromXhtml(markup: string): Text {
    return formattedText(markup, XHTML);
  }

  /** XML, sent as it is. */
  static fromXml(markup: string): Text {
    return formattedText(markup, XML);
  }

  /** Text that is JSON already. */
  static fromJson(json: string): Text {
    return formattedText(json, JSON_FORMAT);
  }

  /** A value, written as JSON. */
  static fromJsonObj(value: unknown): Text {
    return formattedText(JSON.stringify(value) ?? "null", JSON_FORMAT);
  }

  /** Text of any media type, such as `text/csv`. */
  static fromContentType(text: string, contentType: string): Text {
    return formattedText(text, new TextFormat(contentType));
  }
}

markAsResponse(Text);
