import { type Eventual, Html, markupOf, textOf } from "../html.ts";
import * as encode from "./encoders.ts";
import { escapeHtml } from "./escape_html.ts";
import { printAttributes } from "./print_attributes.ts";
import {
  isThenable,
  mapText,
  printCodeUrl,
  printContent,
  type Printer,
  printEscaped,
  printItems,
  printPlain,
} from "./print_value.ts";

/** How a value is printed at one place in a template. */
export interface Placement {
  /** What turns the value into text. */
  printer: keyof typeof PRINTERS | "attributes";
  /** What is done to that text, in order. */
  steps: Step[];
  /** The element, when the value prints attributes. */
  element?: string;
}

/** One change to the text of a value. */
export type Step = keyof typeof STEPS;

const PRINTERS = {
  plain: printPlain,
  content: printContent,
  escaped: printEscaped,
  title: printTitle,
  json: printJson,
  codeUrl: printCodeUrl,
} satisfies Record<string, Printer>;

const STEPS = {
  safeUrl: encode.safeUrl,
  schemeless: encode.schemeless,
  hostless: encode.hostless,
  firstSegment: encode.firstSegment,
  queryPart: encode.queryPart,
  listItem: encode.listItem,
  urlList: encode.urlList,
  unquoted: encode.unquoted,
  seconds: encode.seconds,
  animationStep: encode.animationStep,
  scriptString: encode.scriptString,
  cssValue: encode.cssValue,
  cssString: encode.cssString,
  commentText: encode.commentText,
  unquotedValue: encode.unquotedValue,
  xmlText: encode.xmlText,
  escapeHtml,
  addQuotes: (text) => `"${text}"`,
  addSpace: (text) => ` ${text}`,
  dropSpace: (text) => text.slice(1),
  // Completes a bare "&" before the value, which could start a reference.
  endAmpersand: (text) => `amp;${text}`,
  keepLineFeed: (text) => text[0] === "\n" ? `\n${text}` : text,
  outsideCdata: (text) => `]]>${text}<![CDATA[`,
} satisfies Record<string, (text: string) => string>;

/** The function that prints values for a placement. */
export function printerFor({ printer, steps, element }: Placement): Printer {
  const print: Printer = printer === "attributes"
    ? (value) => printAttributes(value, element!)
    : PRINTERS[printer];
  if (steps.length === 0) return print;
  const change = steps.map((step) => STEPS[step])
    .reduce((first, second) => (text) => second(first(text)));
  return (value) => mapText(print(value), change);
}

// A body that fills a title has escaped its values already.
function printTitle(value: unknown): Eventual {
  if (value instanceof Html) {
    return mapText(markupOf(value), (text) => text.replaceAll("<", "&lt;"));
  }
  if (Array.isArray(value)) return printItems(value, printTitle);
  if (isThenable(value)) return Promise.resolve(value).then(printTitle);
  return printEscaped(value);
}

function printJson(value: unknown): Eventual {
  if (value instanceof Html) {
    return mapText(textOf(value), encode.scriptLiteral);
  }
  if (isThenable(value)) return Promise.resolve(value).then(printJson);
  return typeof value === "function"
    ? printPlain(value)
    : encode.scriptLiteral(value);
}
