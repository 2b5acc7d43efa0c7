import { HttpRequest, inject, injectLazy } from "@bedstead/bedstead";
import { Gauges } from "./gauges.ts";

/** A service of the request scope, which knows the tag of its request. */
export class Visit {
  readonly tag: string | null = inject(HttpRequest).headers.get("x-tag");
  readonly #gauges = inject(Gauges);

  constructor() {
    this.#gauges.openScopes++;
  }

  [Symbol.dispose](): void {
    this.#gauges.openScopes--;
  }
}

/** A root service, which every request shares. */
export class Desk {
  readonly #visit = injectLazy(Visit);

  /** The caller's tag, looked up once other requests have had their turn. */
  async lookUp(): Promise<string | null> {
    await new Promise((resolve) => setTimeout(resolve, Math.random() * 4));
    return this.#visit().tag;
  }
}
