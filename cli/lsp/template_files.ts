import { fromFileUrl } from "@std/path/from-file-url";
import { classChain } from "../../base/classes.ts";
import {
  innerExtension,
  markupLanguage,
  type ParsedTemplate,
  parseTemplate,
} from "../../efan/internal.ts";
import { RegistryMeta, type Scope } from "../../ioc/mod.ts";
import {
  type ComponentModel,
  converterFor,
  isComponentType,
} from "../../xtra/internal.ts";
import {
  EfanLibraries,
  TemplateConverters,
  TemplateFinders,
  type TemplateSource,
} from "../../xtra/mod.ts";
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
  scope: Scope,
): Promise<TemplateFile | undefined> {
  const source = model.template?.source ?? await findSource(model, scope);
  if (source?.url?.protocol !== "file:") return undefined;
  const { name, extension, url } = source;
  const inner = innerExtension(`.${extension}`);
  const policy = model.policies.find((each) => each.appliesTo(model.type));
  const language = await policy?.language?.(model.type, inner) ??
    markupLanguage(inner ?? "html") ?? "text";
  const convert = converterFor(
    scope.serviceByType(TemplateConverters),
    extension,
  );
  return convert && {
    model,
    url,
    path: realPath(fromFileUrl(url)),
    parse: (text) =>
      parseTemplate(convert(text, name, extension), { name, language }),
  };
}

async function findSource(
  model: ComponentModel,
  scope: Scope,
): Promise<TemplateSource | undefined> {
  const finders = scope.serviceByType(TemplateFinders).contributions;
  const libraries = scope.serviceByType(EfanLibraries).contributions;
  for (const type of classChain(model.type).filter(isComponentType)) {
    const pod = libraries.values().find(({ types }) => types.includes(type)) ??
      scope.serviceByType(RegistryMeta).podOf(type);
    for (const finder of finders.values()) {
      const source = await finder({ type, pod, lookedIn: [] });
      if (source !== undefined) return source;
    }
  }
}
