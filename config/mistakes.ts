import { didYouMean, nearest } from "../base/suggestions.ts";
import {
  foldCase,
  type Mistake,
  needsStart,
  type Survey,
} from "../ioc/internal.ts";
import { type Class, inject } from "../ioc/mod.ts";
import { builtInEncoder } from "./built_in_encoders.ts";
import { type ConfigField, configFields } from "./config_decorator.ts";
import type { Setting } from "./config_provider.ts";
import { type ConfigReader, FROM_DEPLOYMENT } from "./config_reader.ts";
import { ConfigSource, readerOf } from "./config_source.ts";
import { MisfitError } from "./convert_setting.ts";
import { FactoryDefaults } from "./defaults.ts";
import { Path } from "./path.ts";
import { classOf, defOf, layersOf } from "./schemas.ts";
import { skeletonOf } from "./setting_table.ts";
import { isSchema, type ValueType } from "./value_type.ts";

const BEDSTEAD_ID = /^(?:ioc|config|efan|xtra|pillow|formbean)\./i;

/** Ids that nothing reads, and `@Config` fields that cannot be set. */
export function* findConfigMistakes(survey: Survey): Generator<Mistake> {
  // An override that is not a real source has no reader.
  const reader = readerOf(inject(ConfigSource));
  if (reader === undefined) return;
  const { unknownEnv, written } = reader.settings;
  if (unknownEnv) {
    yield {
      message:
        `The config value "env" from ${unknownEnv.origin} is not "dev", "test" or "prod", so it counts as "prod"`,
      ...placeOf(unknownEnv),
    };
  }

  const declared = [
    FROM_DEPLOYMENT,
    ...inject(FactoryDefaults).contributions.keys(),
  ];
  const read = [...declared];
  const seen = new Set<ConfigField>();
  for (const type of survey.classes) {
    for (const field of configFields.all(type)) {
      // A field with an id is the same in each class that inherits it.
      if (field.id && seen.has(field)) continue;
      seen.add(field);
      read.push(...field.id ? [field.id] : reader.idsFor(type, bare(field)));
      // A class that is listed only as a base may leave its ids to subclasses.
      const isBase = !field.id &&
        survey.classes.some((other) => other.prototype instanceof type);
      if (!isBase) yield* faultIn(type, field, reader, survey.isStart);
    }
  }
  yield* strayIds(written, declared, read);
  if (survey.isStart) return;
  // A start stops at these by itself.
  yield* misfitsOfDefaults(reader);
  yield* misspeltDefaults(declared.filter((id) => BEDSTEAD_ID.test(id)));
}

/** A library's default makes its id exist, so only one that is nearly an earlier one is doubted. */
function* misspeltDefaults(ids: readonly string[]): Generator<Mistake> {
  for (const [index, id] of ids.entries()) {
    const meant = nearest(id, ids.slice(0, index), 1);
    if (meant === undefined) continue;
    yield {
      message:
        `The config id "${id}" from FactoryDefaults is not one that Bedstead reads. Did you mean "${meant}"? Set it in ApplicationDefaults`,
      literal: id,
    };
  }
}

/** Bedstead's numbers and flags that are set to something else. */
function* misfitsOfDefaults(reader: ConfigReader): Generator<Mistake> {
  for (const [id, value] of inject(FactoryDefaults).contributions) {
    const type = value?.constructor;
    const isOurs = BEDSTEAD_ID.test(id) || id === "port";
    if (!isOurs || (type !== Number && type !== Boolean)) continue;
    try {
      reader.byId(id, type as ValueType, true);
    } catch (error) {
      if (!(error instanceof MisfitError)) throw error;
      yield { message: error.message, ...placeOf(error.setting()) };
    }
  }
}

function* faultIn(
  owner: Class,
  field: ConfigField,
  reader: ConfigReader,
  isStart: boolean,
): Generator<Mistake> {
  const { id, name, optional } = field;
  try {
    // An application's encoder may build its services, so the start only looks for the id.
    const type = isStart && needsEncoder(field.type) ? undefined : field.type;
    const mayLack = optional || (type === undefined && isSchema(field.type));
    if (id === undefined) reader.byField(owner, bare(field), type, mayLack);
    else reader.byId(id, type, mayLack);
  } catch (error) {
    if (!isStart && needsStart(error)) return;
    const reason = error instanceof Error ? error.message : String(error);
    yield {
      message: `"${owner.name}.${name}" cannot be set. ` +
        reason.replace(/\nAvailable ids: .*/, ""),
      ...error instanceof MisfitError && placeOf(error.setting()),
      type: owner,
      member: name,
    };
  }
}

function needsEncoder(type: ValueType, seen = new Set<unknown>()): boolean {
  if (!isSchema(type)) return type !== Path && !builtInEncoder(type);
  const base = layersOf(type).at(-1)!;
  const { element, options = [] } = defOf(base);
  return !seen.has(base) &&
    [classOf(base) as ValueType, element, ...options].some((part) =>
      part && needsEncoder(part, seen.add(base))
    );
}

function* strayIds(
  settings: readonly Setting[],
  declared: readonly string[],
  read: readonly string[],
): Generator<Mistake> {
  const ours = declared.filter((id) => BEDSTEAD_ID.test(id));
  const [exact, loose] = [foldCase, skeletonOf]
    .map((fold) => new Set(read.map(fold)));
  for (const setting of settings) {
    const { id, origin, value } = setting;
    const isRead = setting.loose
      ? loose.has(skeletonOf(id))
      : exact.has(foldCase(id));
    if (isRead) continue;
    const inside = value?.constructor === Object
      ? Object.keys(value as object).map((key) => foldCase(`${id}.${key}`))
      : [];
    const flat = ours.find((each) =>
      inside.some((start) => `${foldCase(each)}.`.startsWith(`${start}.`))
    );
    // "pilow.prefix" is not under a prefix of ours, but is no less mistaken.
    const isOurs = BEDSTEAD_ID.test(id) ||
      (id.includes(".") && nearest(id, ours.filter(hasLengthOf(id)), 1));
    if (!flat && !isOurs) continue;
    yield {
      message:
        `The config id "${id}" from ${origin} is not one that Bedstead reads` +
        (flat
          ? `. Ids are flat: write { "${flat}": … }`
          : didYouMean(id, ours) ||
            ". Remove it, or give it a prefix of your own"),
      ...placeOf(setting),
    };
  }
}

/** Comparing each id with all of ours would slow the start. */
function hasLengthOf(id: string): (other: string) => boolean {
  return (other) => Math.abs(other.length - id.length) < 2;
}

function bare({ name }: ConfigField): string {
  return name.replace(/^#/, "");
}

function placeOf({ id, origin, loose }: Setting): Partial<Mistake> {
  if (loose) return {};
  return /:\d+$/.test(origin) ? { line: origin } : { literal: id };
}
