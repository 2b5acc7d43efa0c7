import { contributions } from "../ioc/mod.ts";

/** A library contributes its default config values, by id, to this service. */
export class FactoryDefaults {
  /** The values, by id. */
  readonly contributions: ReadonlyMap<string, unknown> = contributions();
}

/** An application contributes config values to this service. They beat a library's. */
export class ApplicationDefaults {
  /** The values, by id. */
  readonly contributions: ReadonlyMap<string, unknown> = contributions();
}
