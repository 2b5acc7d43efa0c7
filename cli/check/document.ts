/** A place in a text as the Language Server Protocol counts it, from 0. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** The text of a module, and the way between its offsets and its positions. */
export class Document {
  readonly url: string;
  readonly text: string;
  readonly #lineStarts: readonly number[];

  constructor(url: string, text: string) {
    this.url = url;
    this.text = text;
    const ends = Array.from(text.matchAll(/\r\n?|\n/g));
    this.#lineStarts = [0, ...ends.map((end) => end.index + end[0].length)];
  }

  offsetOf({ line, character }: Position): number {
    return (this.#lineStarts[line] ?? this.text.length) + character;
  }

  positionOf(offset: number): Position {
    const line = this.#lineStarts.findLastIndex((start) => start <= offset);
    return { line, character: offset - this.#lineStarts[line] };
  }
}
