import { assertStorable } from "./storable.ts";

const VERSION = 1;

/** What a session holds. */
export class SessionData {
  /** Set once somebody has asked for it. */
  id: string | undefined;
  values: Map<string, unknown> = new Map();
  flash: Map<string, unknown> = new Map();

  /** Reads what `toString` wrote. Anything else is an empty session. */
  static parse(text: string | undefined): SessionData {
    const data = new SessionData();
    try {
      const { v, id, values, flash } = JSON.parse(text ?? "{}");
      if (v !== VERSION) return data;
      data.id = id;
      data.values = new Map(Object.entries(values));
      data.flash = new Map(Object.entries(flash));
      return data;
    } catch {
      return new SessionData();
    }
  }

  /** The stored form, which is empty if there is nothing to store. */
  toString(): string {
    const { id, values, flash } = this;
    if (id === undefined && values.size + flash.size === 0) return "";
    // A value may have been changed since it was set.
    for (const [key, value] of [...values, ...flash]) {
      assertStorable(value, key);
    }
    return JSON.stringify({
      v: VERSION,
      id,
      values: Object.fromEntries(values),
      flash: Object.fromEntries(flash),
    });
  }
}
