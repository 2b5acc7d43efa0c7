import { fromFileUrl } from "@std/path/from-file-url";
import type { ParsedTemplate } from "../../efan/internal.ts";
import type { ComponentModel } from "../../xtra/internal.ts";
import { realPath } from "./paths.ts";

/** A component whose template is a file. */
export interface TemplateFile {
  readonly model: ComponentModel;
  readonly path: string;
  readonly url: URL;
  /**
   * Parses a text as the component would. Its imports are not loaded: a name
   * that is half typed must not fetch a package or run a script.
   */
  parse(text: string): ParsedTemplate;
}

/** The file of a component's template, whether or not what is saved there compiles. */
export async function templateFileOf(
  model: ComponentModel,
): Promise<TemplateFile | undefined> {
  const found = await model.find();
  const url = found?.source.url;
  if (!found || url?.protocol !== "file:") return undefined;
  return { model, url, path: realPath(fromFileUrl(url)), parse: found.parse };
}
