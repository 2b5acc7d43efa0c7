import { feedJs } from "../js_lexer.ts";
import {
  closeValue,
  flushReference,
  isRefresh,
  openValue,
} from "./attribute_lexer.ts";
import { feedCss } from "./css_lexer.ts";
import { copyPosition, type Position } from "./position.ts";
import { objectionTo } from "./print_attributes.ts";
import type { Placement, Step } from "./printers.ts";
import { Refusal } from "./refusal.ts";

/** What is known about a value before the template runs. */
export interface Site {
  /** The text that directly follows, if text does. */
  next: string | undefined;
  /** Every string that it can be, if the template spells them all out. */
  literals?: string[] | undefined;
}

/** How to print a value, and each position that may follow it. */
export interface Placed {
  placement: Placement;
  after: Position[];
}

const PLAIN_DECLARATIONS = /^[\w\s:;#%.,!-]*$/;

/** Decides how a value is escaped at one position, or refuses. */
export function placeValue(from: Position, site: Site): Placed {
  const at = copyPosition(from);
  const placed = placeByMode(at, site);
  const { steps } = placed.placement;
  if (from.fresh) steps.push("keepLineFeed");
  if (from.xml) steps.push("xmlText");
  for (const position of placed.after) position.fresh = false;
  return placed;
}

function placeByMode(at: Position, site: Site): Placed {
  switch (at.mode) {
    case "text":
      return placeText(at, "content");
    case "raw":
      return placeRaw(at, site);
    case "beforeValue":
    case "value":
      return placeInAttribute(at, site);
    case "comment":
      return {
        placement: { printer: "plain", steps: ["commentText"] },
        after: [at, { ...at, pending: "" }],
      };
    case "cdata":
      return {
        placement: { printer: "escaped", steps: ["outsideCdata"] },
        after: [{ ...at, pending: "" }],
      };
    case "declaration":
    case "declarationOpen":
      throw new Refusal(
        "A value cannot go in a declaration such as <!DOCTYPE>. Print the whole declaration with raw()",
      );
    default:
      return placeBetweenAttributes(at, site);
  }
}

function placeText(at: Position, printer: Placement["printer"]): Placed {
  const steps: Step[] = at.pending === "&" ? ["endAmpersand"] : [];
  at.pending = "";
  return { placement: { printer, steps }, after: [at] };
}

function placeRaw(at: Position, site: Site): Placed {
  if (at.doubt !== "") {
    throw new Refusal(`A value cannot go in this <${at.element}>: ${at.doubt}`);
  }
  // No JSON literal starts with what would continue "<" into an end tag.
  const isComparison = at.pending === "<" && at.js?.mode === "code";
  const isCode = at.js !== undefined || at.css !== undefined;
  if (at.pending !== "" && !isComparison && (isCode || at.pending[0] === "<")) {
    throw new Refusal(
      `A value cannot directly follow "${at.pending}" in <${at.element}>. Move "${at.pending}" into the value`,
    );
  }
  if (!isCode) {
    return placeText(at, at.element === "title" ? "title" : "escaped");
  }
  at.pending = "";
  return at.js !== undefined ? placeInScript(at) : placeInStyle(at, site);
}

function placeInScript(at: Position): Placed {
  const js = at.js!;
  const unchanged = copyPosition(at);
  const followsMinus = js.last === "-" && js.word === "";
  const escapes = js.pending === "\\";
  feedJs(js, "0");
  if (js.unsure) {
    throw new Refusal(
      'Cannot tell whether this value is inside a string: the script before it has a "/" after a "}", or a string that is not closed. Put a ";" before a regular expression, or move the value up',
    );
  }
  if (js.mode === "code") {
    const steps: Step[] = followsMinus ? ["addSpace"] : [];
    return { placement: { printer: "json", steps }, after: [at] };
  }
  if (js.mode.length > 1 || escapes) {
    const where = escapes
      ? "after a backslash"
      : js.mode === "line" || js.mode === "block"
      ? "in a comment"
      : "in a regular expression";
    throw new Refusal(
      `A value cannot go ${where} in a script. Assign it to a variable, and use that`,
    );
  }
  return {
    placement: { printer: "plain", steps: ["scriptString"] },
    after: [at, unchanged],
  };
}

function placeInStyle(at: Position, { literals }: Site): Placed {
  const css = at.css!;
  if (css.mode === "comment" || css.importing || css.pending === "\\") {
    throw new Refusal(
      "A value cannot go in a CSS comment, in an @import or after a backslash. Use <link> to load a style sheet",
    );
  }
  const steps: Step[] = [];
  if (css.urlStart) steps.push("safeUrl");
  if (css.mode !== "code") steps.push("cssString");
  else if (!literals?.every((text) => PLAIN_DECLARATIONS.test(text))) {
    steps.push("cssValue");
  }
  feedCss(css, "0");
  return { placement: { printer: "plain", steps }, after: [at] };
}

function placeInAttribute(at: Position, site: Site): Placed {
  let isWhole = at.empty && site.next?.[0] === at.quote;
  const addsQuotes = at.mode === "beforeValue" &&
    /^(?:[\t\n\f\r >]|\/>)/.test(site.next ?? "");
  if (at.mode === "beforeValue") {
    // An empty value would otherwise hand the attribute whatever comes next.
    if (!addsQuotes && !/^[^"']/.test(site.next ?? "")) {
      throw new Refusal(
        `Cannot tell where the value of "${at.attribute}" ends. Put quotes around it`,
      );
    }
    openValue(at, "");
    isWhole = addsQuotes;
  }
  const endsAmpersand = at.pending === "&";
  if (endsAmpersand) flushReference(at, " ");
  else if (at.pending !== "" && at.kind !== "plain" && at.url !== "query") {
    throw new Refusal(
      `A value cannot directly follow "${at.pending}", which it could turn into a character reference. Write "&" as "&amp;"`,
    );
  }
  at.pending = "";
  at.empty = false;
  if (at.attribute === "content" && at.element === "meta" && !isRefresh(at)) {
    at.dynamicContent = true;
  }
  const { placement, after } = placeByKind(at, site, isWhole);
  const { steps } = placement;
  if (at.quote === "" && !addsQuotes) steps.push("unquotedValue");
  else if (placement.printer === "plain" && steps.length === 0) {
    placement.printer = "escaped";
  } else steps.push("escapeHtml");
  if (endsAmpersand) steps.push("endAmpersand");
  if (addsQuotes) {
    steps.push("addQuotes");
    after.forEach(closeValue);
  }
  return { placement, after };
}

function placeByKind(at: Position, site: Site, isWhole: boolean): Placed {
  const plain = (...steps: Step[]): Placed => ({
    placement: { printer: "plain", steps },
    after: [at],
  });
  switch (at.kind) {
    case "plain":
      return plain();
    case "script":
      return placeInScript(at);
    case "style":
      return placeInStyle(at, site);
    case "animation":
      return plain("animationStep");
    case "url":
      return plain(...urlSteps(at));
    case "urlList":
      return isWhole ? plain("urlList") : plain(...urlSteps(at), "listItem");
    case "refresh":
      return at.url === undefined
        ? plain("seconds")
        : plain("unquoted", ...urlSteps(at));
    case "codeUrl":
      return { placement: placeInCodeUrl(at), after: [at] };
    case "srcdoc":
      if (isWhole) {
        return { placement: { printer: "content", steps: [] }, after: [at] };
      }
      throw new Refusal(
        'A value must be the whole of "srcdoc". Build the document with the html tag, and print that',
      );
    case "directive":
      throw new Refusal(
        `A value cannot go in "${at.attribute}", which changes what other attributes mean. Write it in the template`,
      );
  }
}

function urlSteps(at: Position): Step[] {
  const part = at.url!;
  if (part === "code" || part.startsWith("data ")) {
    throw new Refusal(
      'A value cannot go in a "javascript:" URL, or in a "data:" URL that could be a document. Use an "on..." attribute, or write a media type such as "data:image/png;base64,"',
    );
  }
  if (part === "query") return ["queryPart"];
  if (part === "start" || part === "open" || part.startsWith("scheme ")) {
    at.url = "open";
    return [part === "start" ? "safeUrl" : "schemeless"];
  }
  if (part === "root" || part === "openRoot") at.url = "path";
  if (part === "slashes") at.url = "host";
  return part === "root" ? ["hostless"] : [];
}

function placeInCodeUrl(at: Position): Placement {
  const part = at.url!;
  if (["open", "openRoot", "slashes", "host", "media"].includes(part)) {
    throw new Refusal(
      `A value here could choose where <${at.element}> loads code from. Write the host and the "/" after it in the template, or print one URL object`,
    );
  }
  const steps = urlSteps(at);
  if (part === "start") return { printer: "codeUrl", steps: [] };
  return {
    printer: "plain",
    steps: part === "root" ? ["firstSegment"] : steps,
  };
}

function placeBetweenAttributes(at: Position, { literals }: Site): Placed {
  const { mode, element } = at;
  const startsAnew = literals?.every((text) => /^(?:\s|$)/.test(text));
  if (mode === "tagOpen" || (mode === "tagName" && !startsAnew)) {
    throw new Refusal(
      'A value cannot be part of a tag\'s name. Choose between whole tags with "if", put a space before a value that prints attributes, or write a "<" that is text as "&lt;"',
    );
  }
  if (mode === "name" && !startsAnew) {
    throw new Refusal(
      "A value cannot be part of an attribute's name. Print an object such as { [name]: value }, after a space",
    );
  }
  if (isRefresh(at)) {
    throw new Refusal(
      'A value cannot print the attributes of a refresh. Write content="0; url=..." in the template',
    );
  }
  for (const text of literals ?? []) {
    const objection = objectionTo(text, element);
    if (objection !== undefined) throw new Refusal(objection);
  }
  const hasSpace = ["beforeName", "afterName", "afterSpread"].includes(mode);
  at.mode = "spread";
  at.attribute = "";
  at.dynamicContent ||= element === "meta";
  return {
    placement: {
      printer: "attributes",
      steps: hasSpace ? ["dropSpace"] : [],
      element,
    },
    after: [at],
  };
}
