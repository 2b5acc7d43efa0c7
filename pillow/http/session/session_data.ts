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
    const now = String(this);
    if (now === text) return undefined;
    // A store may give JSON back in a layout of its own.
    const before = SessionData.parse(text);
    if (now === String(before)) return undefined;
    for (const key of before.flash.keys()) {
      if (!this.flash.has(key)) before.flash.delete(key);
    }
    return now === String(before) ? "flashTaken" : "written";
  }

  /** The stored form. */
  toString(): string {
    const { id, values, flash } = this;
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
