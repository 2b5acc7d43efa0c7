import { MappedText } from "../mapped_text.ts";
import type { TextOrigin } from "../source.ts";
import type { Part } from "./interpolation.ts";

// Escapes cannot spell "<%>", so an empty comment goes between the characters.
const SEPARATOR = "<%#%>";
const INSIDE_DELIMITER = /(?<=<)%|(?<=%%)>/g;

/** Writes efan source in which text stays text and code keeps its place. */
export class EfanWriter {
  readonly #mapped = new MappedText();
  /** The last two characters of text since the last tag. */
  #tail = "";
  #owed = "";

  get efan(): string {
    return this.#mapped.text;
  }

  get origins(): readonly TextOrigin[] {
    return this.#mapped.origins;
  }

  /** Holds back text until something else is written, or it is withdrawn. */
  owe(text: string): void {
    this.#owed = text;
  }

  /** Drops the text that is held back, and says whether there was any. */
  withdraw(): boolean {
    const wasOwed = this.#owed !== "";
    this.#owed = "";
    return wasOwed;
  }

  /** Writes text to be printed, which stands for an offset or for the last one. */
  text(text: string, at?: number): void {
    if (text === "") return;
    this.#settle();
    const joined = this.#tail + text;
    let from = this.#tail.length;
    for (const { index } of joined.matchAll(INSIDE_DELIMITER)) {
      if (index < from) continue;
      this.#mapped.write(joined.slice(from, index) + SEPARATOR, at);
      from = index;
    }
    this.#mapped.write(joined.slice(from), at);
    this.#tail = joined.slice(-2);
  }

  /** Writes text and the values in it. */
  parts(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part.kind === "text") this.text(part.text, part.start);
      else if (part.kind === "raw") this.tag("<%= $$raw((", part, "))");
      else this.tag("<%=", part, "");
    }
  }

  /** Writes a tag: its delimiter and code of ours, the author's code, and more of ours. */
  tag(
    before: string,
    { text, start }: { text: string; start: number },
    after: string,
  ): void {
    this.#settle();
    this.#mapped.write(`${before} `, start);
    let from = 0;
    for (const { index } of text.matchAll(/<%|%>/g)) {
      this.#mapped.copy(`${text.slice(from, index + 1)}%`, start + from);
      from = index + 1;
    }
    this.#mapped.copy(text.slice(from), start + from);
    this.#mapped.write(`${after} %>`, start + text.length);
    this.#tail = "";
  }

  #settle(): void {
    const owed = this.#owed;
    if (this.withdraw()) this.text(owed);
  }
}
