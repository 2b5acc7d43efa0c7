import {
  ConfigError,
  ConfigModule,
  ConfigSource,
  FactoryDefaults,
} from "../config/mod.ts";
import { FindsMistakes, type Mistake, type Survey } from "../ioc/internal.ts";
import {
  inject,
  Logger,
  type RegistryBuilder,
  RegistryMeta,
  SubModule,
} from "../ioc/mod.ts";
import { DEFAULT_LOCALE, namesOf } from "./catalog.ts";
import { LiveLocale } from "./live_locale.ts";
import { Locale } from "./locale.ts";
import {
  FORM_FILES,
  type MessageFile,
  SITE_FILES,
  slipsIn,
} from "./message_files.ts";
import { Messages } from "./messages.ts";
import { currentLocale, parseLocale } from "./tags.ts";

/** Gives a registry its messages and its `Locale`. */
@SubModule(ConfigModule)
@FindsMistakes(findSlips)
export class I18nModule {
  defineServices(builder: RegistryBuilder): void {
    builder.addService(Messages).withId("formbean.Messages");
    builder.addService(LiveLocale).withId("i18n.LiveLocale")
      .withBuilder(buildLocale);
    builder.addService(Locale).withId("i18n.Locale")
      .withBuilder(() => inject(LiveLocale));

    builder.contributeToServiceType(FactoryDefaults, (config) => {
      config.set("i18n.defaultLocale", "");
      config.set("i18n.locales", "");
      config.set("formbean.defaultLocale", DEFAULT_LOCALE);
    });
    // A broken file should stop the start, not the first request.
    builder.onRegistryStartup((config) => {
      config.set("i18n.readMessages", () => {
        inject(LiveLocale).translator.catalog.read();
      }).after("config.load");
    });
  }
}

function buildLocale(): LiveLocale {
  const config = inject(ConfigSource);
  const [named] = tagsIn(config, "i18n.defaultLocale");
  const options = {
    contributed: [...inject(Messages).contributions.values()],
    meta: inject(RegistryMeta),
    defaultLocale: named ??
      currentLocale(config.get("formbean.defaultLocale", String)),
    locales: tagsIn(config, "i18n.locales"),
  };
  return new LiveLocale(options, inject(Logger), config.env === "dev");
}

/** The slips in the application's shared files, and in the translations of its listed classes. */
function findSlips({ listed }: Survey): Mistake[] {
  const { catalog } = inject(LiveLocale).translator;
  const named = (name: string): MessageFile[] => {
    try {
      return catalog.podsOf(undefined)
        .flatMap((app) => catalog.files.named(app, name));
    } catch {
      // Whatever reads the file for its messages reports this.
      return [];
    }
  };
  const translations = catalog.locales.length === 1
    ? []
    : listed.flatMap(namesOf)
      .flatMap(named).filter(({ locale }) => locale !== "");
  const files = [...named(SITE_FILES), ...named(FORM_FILES), ...translations];
  return [...new Set(files)].flatMap(slipsIn);
}

/** An array of tags, or text with commas between them. */
function tagsIn(config: ConfigSource, id: string): string[] {
  return String(config.get(id) ?? "").split(",").map((text) => text.trim())
    .filter(Boolean).map((text) => {
      const tag = currentLocale(text);
      if (tag === DEFAULT_LOCALE || parseLocale(tag)) return tag;
      throw new ConfigError(
        `Cannot use "${text}" in "${id}": expected a language tag, such as "de" or "pt-BR"`,
      );
    });
}
