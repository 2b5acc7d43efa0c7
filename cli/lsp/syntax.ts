import {
  innerExtension,
  markupLanguage,
  type ParsedTemplate,
  parseTemplate,
} from "../../efan/internal.ts";
import { Slim } from "../../efan/mod.ts";
import type { Edited } from "./messages.ts";
import { isSlim } from "./paths.ts";

/** Parses a template without its class, in the syntax that its name gives. */
export function parseAlone(
  { path: name, text }: Edited,
  onWarning: (line: string) => void = () => {},
): ParsedTemplate {
  const language = markupLanguage(innerExtension(name) ?? "html") ?? "text";
  const content = isSlim(name)
    ? new Slim({ onWarning }).translate(text, name)
    : text;
  return parseTemplate(content, { name, language });
}
