/** A line whose children are still being read. */
interface OpenLine {
  readonly indent: number;
  /** What errors call it. A `//` line takes this from the line around it. */
  readonly description: string | undefined;
  /** The innermost element around its children, in lower case. */
  readonly element: string | undefined;
  readonly close?: () => void;
}

/** The lines around the one being read. As a list, no depth overflows the stack. */
export class OpenLines {
  readonly #lines: OpenLine[] = [];

  /** The parent of the line being read, unless that is at the top. */
  get innermost(): OpenLine | undefined {
    return this.#lines.at(-1);
  }

  /** Adds a line. What it does not say, it takes from its parent. */
  open(indent: number, line: Partial<OpenLine> = {}): void {
    const { description, element } = this.innermost ?? {};
    this.#lines.push({ indent, description, element, ...line });
  }

  /** Closes each line that cannot be the parent of one with this indent. */
  closeFrom(indent: number): void {
    while (this.innermost !== undefined && this.innermost.indent >= indent) {
      this.#lines.pop()!.close?.();
    }
  }
}
