import { classChain } from "../base/classes.ts";
import { quoteAll } from "../base/suggestions.ts";
import {
  innerExtension,
  type Language,
  loadImports,
  markupLanguage,
  onceForEachPlace,
  type ParsedTemplate,
  parseTemplate,
  readTemplate,
  type WarningListener,
} from "../efan/internal.ts";
import type { Translation } from "../efan/mod.ts";
import {
  type Class,
  inject,
  Logger,
  type Pod,
  RegistryMeta,
} from "../ioc/mod.ts";
import { inlineTemplates, templateLocations } from "./class_decorators.ts";
import { type ComponentType, isComponentType } from "./component.ts";
import type { ComponentPolicy } from "./component_policy.ts";
import { EfanLibraries } from "./libraries.ts";
import { converterFor, TemplateConverters } from "./template_converters.ts";
import {
  TemplateFinders,
  type TemplateSearch,
  type TemplateSource,
} from "./template_finders.ts";

/** A component's template, parsed and with its imports loaded. */
export interface LoadedTemplate {
  readonly source: TemplateSource;
  readonly text: string;
  /** Its inner extension in lower case: `txt` for `Mail.txt.efan`. */
  readonly extension: string | undefined;
  /** Where its relative imports start. */
  readonly base: URL | undefined;
  readonly parsed: ParsedTemplate;
  readonly imports: Record<string, unknown>;
  readonly onWarning: WarningListener;
}

/** A template that has not been read. */
export interface FoundTemplate {
  readonly source: TemplateSource;
  readonly pod: Pod | undefined;
  readonly extension: string | undefined;
  /** Parses a text as the component's template, and loads none of its imports. */
  parse(text: string): ParsedTemplate;
}

/** Finds, reads, converts and parses the templates of components. */
export class TemplateLoader {
  readonly #finders = inject(TemplateFinders).contributions;
  readonly #converters = inject(TemplateConverters);
  readonly #logger = inject(Logger);
  readonly #meta = inject(RegistryMeta);
  readonly #libraryPods = new Map<Class, Pod>(
    [...inject(EfanLibraries).contributions.values()]
      .flatMap((pod) => pod.types.map((type) => [type, pod] as const)),
  );

  /** The template of a component, which is `previous` if nothing has changed. */
  async load(
    type: ComponentType,
    policy: ComponentPolicy | undefined,
    previous: LoadedTemplate | undefined,
  ): Promise<LoadedTemplate | Missing> {
    const found = await this.find(type, policy);
    if (found instanceof Missing) return found;
    const { source, pod, extension } = found;
    const { name, url } = source;
    const text = source.text ?? await readTemplate(url!, name);
    if (previous?.text === text && previous.source.name === name) {
      return previous;
    }
    const parsed = found.parse(text);
    const base = url ?? pod?.root;
    const imports = await loadImports(parsed.source, parsed.imports, base);
    const onWarning = onceForEachPlace((text) => this.#logger.warn(text));
    parsed.warnings.forEach(onWarning);
    return { source, text, extension, base, parsed, imports, onWarning };
  }

  /** Where a component's template is, whether or not it compiles. */
  async find(
    type: ComponentType,
    policy: ComponentPolicy | undefined,
  ): Promise<FoundTemplate | Missing> {
    const found = await this.#askFinders(type);
    if (found instanceof Missing) return found;
    const { source } = found;
    const extension = innerExtension(`.${source.extension}`);
    const language = await policy?.language?.(type, extension) ??
      languageOf(extension);
    const parse = (text: string): ParsedTemplate =>
      parseTemplate(this.#convert(source, text), {
        name: source.name,
        language,
      });
    return { ...found, extension, parse };
  }

  async #askFinders(
    component: ComponentType,
  ): Promise<{ source: TemplateSource; pod: Pod | undefined } | Missing> {
    const lookedIn: string[] = [];
    for (const type of classChain(component).filter(isComponentType)) {
      checkDeclarations(type);
      const pod = this.#libraryPods.get(type) ?? this.#meta.podOf(type);
      for (const [key, finder] of this.#finders) {
        const source = await finder({ type, pod, lookedIn });
        if (source === undefined) continue;
        if (source.text !== undefined || source.url) return { source, pod };
        throw new TypeError(
          `Cannot use the template that "${key}" found for "${type.name}": it has neither "text" nor "url"`,
        );
      }
    }
    return new Missing(component, lookedIn);
  }

  #convert(
    { name, extension }: TemplateSource,
    text: string,
  ): string | Translation {
    const convert = converterFor(this.#converters, extension);
    if (convert !== undefined) {
      return convert(text.replace(/^\uFEFF/, ""), name, extension);
    }
    const known = quoteAll(this.#converters.contributions.keys());
    throw new Error(
      `Cannot read "${name}": no converter takes "${extension}". The extension must end in one of ${known}`,
    );
  }
}

/** Says where a template was looked for in vain. */
export class Missing {
  readonly #message: string;

  constructor({ name }: ComponentType, lookedIn: readonly string[]) {
    this.#message =
      `Cannot find a template for "${name}". Add a file, give it @Template or @TemplateLocation, or mark it @Abstract(). Looked for:` +
      (lookedIn.map((place) => `\n  ${place}`).join("") ||
        " no file, as there is no pod and no template directory");
  }

  error(): Error {
    return new Error(this.#message);
  }
}

/** The template that `@Template` gives a class. */
export function findInline(
  { type }: TemplateSearch,
): TemplateSource | undefined {
  const [template] = inlineTemplates.own(type);
  return template && { name: `@Template of ${type.name}`, ...template };
}

/** Refuses a class that declares two templates. */
function checkDeclarations(type: Class): void {
  const count = inlineTemplates.own(type).length +
    templateLocations.own(type).length;
  if (count < 2) return;
  throw new Error(
    `Cannot choose the template of "${type.name}": it has more than one @Template or @TemplateLocation`,
  );
}

function languageOf(extension: string | undefined): Language {
  return extension === undefined ? "html" : markupLanguage(extension) ?? "text";
}
