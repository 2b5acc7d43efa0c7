import { classChain } from "../base/classes.ts";
import { quoteAll } from "../base/suggestions.ts";
import { NEEDS_START } from "../ioc/internal.ts";
import { type Class, inject, injectLazy, RegistryMeta } from "../ioc/mod.ts";
import { builtInEncoder } from "./built_in_encoders.ts";
import type { ConfigProvider, Setting } from "./config_provider.ts";
import { convertSetting, MisfitError, now } from "./convert_setting.ts";
import type { EncoderLookup } from "./decoder.ts";
import { ConfigError } from "./errors.ts";
import { Path } from "./path.ts";
import { acceptsAbsence, defOf, validate, type Verdict } from "./schemas.ts";
import { SettingTable, skeletonOf } from "./setting_table.ts";
import { snapshot } from "./snapshot.ts";
import { ValueEncoders } from "./value_encoders.ts";
import { isSchema, type Schema, type ValueType } from "./value_type.ts";

/** The id of the list of ids that have no value until the application is deployed. */
export const FROM_DEPLOYMENT = "config.fromDeployment";

/** What a field or a caller asks for. */
interface Wanted {
  readonly ids: readonly string[];
  readonly type: ValueType | undefined;
  readonly optional: boolean;
}

/** Finds and converts config values, by id or by field. */
export class ConfigReader {
  readonly settings: SettingTable;
  readonly #meta = inject(RegistryMeta);
  readonly #valueEncoders = injectLazy(ValueEncoders);

  // Built-in types go round ValueEncoders, whose contributors may need config themselves.
  readonly #encoders: EncoderLookup = (type) => {
    if (builtInEncoder(type)) return undefined;
    return type === Path
      ? { toClient: String, toValue: (text) => this.#toPath(text) }
      : this.#valueEncoders().contributions.get(type);
  };

  constructor(providers: ReadonlyMap<string, ConfigProvider>) {
    this.settings = new SettingTable(providers, this.#meta.appPod?.root);
  }

  /** The value with an id. Without a type, it is as it was set. */
  byId(
    id: string,
    type: ValueType | undefined,
    optional: boolean,
  ): unknown {
    const wanted = { ids: [id], type, optional };
    return this.#read(
      this.settings.find(id),
      wanted,
      () => `the config value "${id}"${this.settings.explainMissing(id)}`,
    );
  }

  /** The value whose id follows from the names of a field, its class and its pod. */
  byField(
    owner: Class,
    field: string,
    type: ValueType | undefined,
    optional: boolean,
  ): unknown {
    const ids = this.idsFor(owner, field);
    const setting = ids.values().map((id) => this.settings.find(id))
      .find(Boolean) ?? this.settings.findAlike(field);
    return this.#read(
      setting,
      { ids, type, optional },
      () =>
        `a config value for "${owner.name}.${field}": tried ` +
        quoteAll(ids) + this.settings.explainMissing(field),
    );
  }

  /** The ids that a field with none of its own tries, in order. */
  idsFor(owner: Class, field: string): string[] {
    const ids = new Set([field]);
    for (const each of classChain(owner)) {
      const pod = this.#meta.podOf(each)?.name ?? "app";
      ids.add(`${pod}.${field}`).add(`${pod}.${each.name}.${field}`)
        .add(`${each.name}.${field}`);
    }
    return [...ids];
  }

  #read(
    setting: Setting | undefined,
    wanted: Wanted,
    describe: () => string,
  ): unknown {
    const { ids, type, optional } = wanted;
    if (setting === undefined) {
      if (hasDefault(type)) {
        const verdict = now({ id: ids[0]! }, validate(type, undefined));
        return (verdict as Verdict).value;
      }
      if (optional) return undefined;
      throw this.#missing(ids, `Cannot find ${describe()}`);
    }
    if (!type || (optional && setting.value === null)) {
      return snapshot(setting.value);
    }
    // A deployment's template leaves a variable blank when it has no value for it.
    const isBlank = setting.loose && String(setting.value).trim() === "" &&
      !isText(type) && (optional || hasDefault(type));
    try {
      const value = convertSetting(setting, type, this.#encoders);
      const mayBeEmpty = typeof value === "string" || Array.isArray(value);
      if (!isBlank || mayBeEmpty) return value;
    } catch (error) {
      if (!isBlank || !(error instanceof MisfitError)) throw error;
    }
    return this.#read(setting.replaced, wanted, describe);
  }

  #missing(ids: readonly string[], message: string): ConfigError {
    const declared = String(this.settings.find(FROM_DEPLOYMENT)?.value ?? "")
      .split(/[\s,]+/).map(skeletonOf);
    return ids.some((id) => declared.includes(skeletonOf(id)))
      ? Object.defineProperty(new ConfigError(message), NEEDS_START, {})
      : new ConfigError(
        `${message}\nSet it in config.props. If only the deployment has it, list its id there in "${FROM_DEPLOYMENT}"`,
      );
  }

  #toPath(text: string): Path | undefined {
    if (text.trim() === "") return undefined;
    const root = this.#meta.appPod?.root;
    if (root?.protocol === "file:") return new Path(text, root);
    if (/^(\/|\w:[\\/]|file:\/\/)/.test(text)) {
      return new Path(text, new URL("file:///"));
    }
    throw new ConfigError(
      "Cannot resolve a relative path in config: no pod gives a folder to start from",
    );
  }
}

function hasDefault(type: ValueType | undefined): type is Schema {
  return isSchema(type) && acceptsAbsence(type);
}

/** Whether a type's values are text. What it takes in does not count. */
function isText(type: ValueType): boolean {
  if (!isSchema(type)) return type === String;
  const def = defOf(type);
  const inner = def.out ?? def.innerType ?? def.getter?.();
  return inner ? isText(inner) : def.type === "string";
}
