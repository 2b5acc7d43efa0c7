import type { TextOrigin } from "./source.ts";

/** Generated text that remembers where each stretch of it came from. */
export class MappedText {
  text = "";
  readonly origins: TextOrigin[] = [];

  /** Appends text that stands, unchanged, at an offset of the original. */
  copy(text: string, original: number): void {
    this.#append(text, original, text.length);
  }

  /** Appends new text, which stands for the offset given or for the last one. */
  write(text: string, original?: number): void {
    if (original === undefined) this.text += text;
    else this.#append(text, original, 0);
  }

  #append(text: string, original: number, copied: number): void {
    if (text === "") return;
    this.origins.push({ generated: this.text.length, original, copied });
    this.text += text;
  }
}
