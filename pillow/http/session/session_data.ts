import { assertStorable } from "./storable.ts";

const VERSION = 1;

/** What a session holds. */
export class SessionData {
  /** Set once somebody has asked for it. */
  id: string | undefined;
  values: Map<string, unknown> = new Map();
  flash: Map<string, unknown> = new Map();

  /** Reads the stored form. Anything else is an empty session. */
  static parse(text: string | undefined): SessionData {
    try {
      return SessionData.from(JSON.parse(text ?? "{}"));
    } catch {
      return new SessionData();
    }
  }

  /** Like `parse`, for text that has been parsed as JSON. */
  static from(stored: unknown): SessionData {
    const { v, id, values, flash } = Object(stored);
    const data = new SessionData();
    if (v !== VERSION || !values || !flash) return data;
    data.id = id;
    for (const key of Object.keys(values)) data.values.set(key, values[key]);
    for (const key of Object.keys(flash)) data.flash.set(key, flash[key]);
    return data;
  }

  get isEmpty(): boolean {
    return this.id === undefined && this.values.size + this.flash.size === 0;
  }

  /** Takes on all that another holds. An id that it has already stays. */
  add(other: SessionData): void {
    this.id ??= other.id;
    this.values = new Map([...this.values, ...other.values]);
    this.flash = new Map([...this.flash, ...other.flash]);
  }

  /** What has happened to it since it was parsed from `text`, if anything has. */
  changeFrom(text: string | undefined): "flashTaken" | "written" | undefined {
    // A store may give JSON back in a layout of its own.
    const before = SessionData.parse(text);
    const isKept = this.id === before.id &&
      this.values.size === before.values.size &&
      isWithin(this.flash, before.flash) &&
      isWithin(this.values, before.values);
    if (!isKept) return "written";
    return this.flash.size < before.flash.size ? "flashTaken" : undefined;
  }

  /** The stored form, for `JSON.stringify`. */
  toJSON(): object {
    const { id, values, flash } = this;
    return { v: VERSION, id, values: recordOf(values), flash: recordOf(flash) };
  }
}

type Values = ReadonlyMap<string, unknown>;

function isWithin(some: Values, all: Values): boolean {
  for (const [key, value] of some) {
    const other = all.get(key);
    if (value === other) continue;
    if (typeof value !== "object") return false;
    assertStorable(value, key);
    if (JSON.stringify(value) !== JSON.stringify(other)) return false;
  }
  return true;
}

function recordOf(values: Values): object {
  // A value may have been changed since it was set.
  values.forEach((value, key) => assertStorable(value, key));
  return Object.fromEntries(values);
}
