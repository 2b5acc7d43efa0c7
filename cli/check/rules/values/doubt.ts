import type { AnyNode } from "acorn";

/** What is wrong with a node of a template's code, provided that the checker bears it out. */
export interface Doubt {
  readonly node: AnyNode;
  readonly message: string;
  /** A type that is `true` if the node's type `T` is at fault. */
  readonly test?: string | undefined;
  /** A function that is called, and what the checker must say of its name. */
  readonly callee?: Callee | undefined;
}

/** A function as a call names it, and the description by which it is known. */
export interface Callee {
  readonly node: AnyNode;
  readonly signature: RegExp;
}
