import { attributeKind, BOOLEANS } from "../escaping/attribute_kind.ts";
import type { Attribute } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import type { EfanWriter } from "./efan_writer.ts";
import type { SlimElement } from "./element.ts";
import { type Part, soleValue } from "./interpolation.ts";

const PLAIN_NAME = /^[a-z_][\w:.-]*$/;

/** What a start tag ends in so far: a name, a value with no quotes, or neither. */
type Ending = "name" | "unquoted" | "closed";

/** Writes an element's start tag, all but the `>`. */
export function writeStartTag(
  out: EfanWriter,
  element: SlimElement,
  cursor: Cursor,
): void {
  const { id, classes, attributes } = element;
  const named = (name: string) => attributes.find((a) => nameOf(a) === name);
  out.text(`<${element.name}`, element.start);
  if (id !== undefined) {
    const second = named("id")?.name[0];
    if (second) {
      throw cursor.fault("An element cannot have two ids", second.start);
    }
    out.text(' id="');
    out.parts(id);
    out.text('"');
  }
  // A browser would ignore a second "class".
  const merged = classes.length > 0 ? named("class") : undefined;
  if (classes.length > 0) writeClasses(out, classes, merged);
  let ending: Ending = id !== undefined || classes.length > 0
    ? "closed"
    : "name";
  for (const attribute of attributes) {
    if (attribute === merged) continue;
    ending = writeAttribute(out, element.name, attribute, ending);
  }
}

function writeClasses(
  out: EfanWriter,
  shortcuts: SlimElement["classes"],
  attribute: Attribute | undefined,
): void {
  const quote = attribute?.quote || '"';
  const classes = attribute ? [...shortcuts, attribute.value] : shortcuts;
  for (const [index, parts] of classes.entries()) {
    out.text(index === 0 ? ` class=${quote}` : " ");
    const value = soleValue(parts);
    if (value === undefined) out.parts(parts);
    else out.tag("<%= (", value, ") || null");
  }
  out.text(quote);
}

function writeAttribute(
  out: EfanWriter,
  element: string,
  attribute: Attribute,
  follows: Ending,
): Ending {
  const { space, name, equals, value } = attribute;
  const isSpread = equals === "" && soleValue(name) !== undefined;
  const condition = conditionOf(element.toLowerCase(), attribute);
  // These bring a space of their own, and may print nothing.
  const bringsSpace = condition
    ? follows !== "unquoted"
    : isSpread && follows === "closed";
  if (!bringsSpace) out.text(space);
  if (condition !== undefined) {
    const orOff = BOOLEANS.has(nameOf(attribute)) ? " || false" : "";
    out.tag(`<%= { "${name[0].text}": (`, condition, `)${orOff} }`);
    return "closed";
  }
  out.parts(name);
  if (equals === "") return isSpread ? "closed" : "name";
  const quote = attribute.quote || quoteFor(value);
  out.text(equals + quote);
  out.parts(value);
  out.text(quote);
  return quote === "" ? "unquoted" : "closed";
}

/** The value that decides whether an attribute is printed at all, if one does. */
function conditionOf(element: string, attribute: Attribute): Part | undefined {
  const name = nameOf(attribute);
  if (attribute.quote !== "" && !BOOLEANS.has(name)) return undefined;
  // An attribute object cannot hold these, or would hide them from the compiler.
  const kind = attributeKind(element, name);
  const staysInPlace = kind === "script" || kind === "directive" ||
    !PLAIN_NAME.test(name) || (element === "meta" && name === "content") ||
    (element === "script" && name === "type");
  return staysInPlace ? undefined : soleValue(attribute.value);
}

/** The quote that a value written without one needs, if it needs one. */
function quoteFor(value: readonly Part[]): string {
  const texts = value.filter(({ kind }) => kind === "text");
  const text = texts.map((part) => part.text).join("");
  if (texts.length === value.length && /^[^>]+$/.test(text)) return "";
  return ['"', "'"].find((quote) => !text.includes(quote)) ?? "";
}

function nameOf({ name }: Attribute): string {
  const isFixed = name.length === 1 && name[0].kind === "text";
  return isFixed ? name[0].text.toLowerCase() : "";
}
