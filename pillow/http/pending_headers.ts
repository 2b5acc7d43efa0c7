/** The headers to merge into a response. */
export class PendingHeaders extends Headers {
  readonly #isHandler: () => boolean;
  readonly #assertInTime: (action: string) => void;
  /** The changes that were not made by a handler. */
  readonly #lasting: (() => void)[] = [];
  /** Each name that has been changed. Iterating over `Headers` takes far longer. */
  readonly #names = new Set<string>();

  /** `assertInTime` throws once a change would come too late to be sent. */
  constructor(
    isHandler: () => boolean,
    assertInTime: (action: string) => void,
  ) {
    super();
    this.#isHandler = isHandler;
    this.#assertInTime = assertInTime;
  }

  override append(name: string, value: string): void {
    this.#change("set", name, () => super.append(name, value));
  }

  override set(name: string, value: string): void {
    this.#change("set", name, () => super.set(name, value));
  }

  override delete(name: string): void {
    this.#change("delete", name, () => super.delete(name));
  }

  /** Makes them what they would be if no handler had run. */
  undoHandlers(): void {
    for (const name of this.#names) super.delete(name);
    for (const change of this.#lasting) change();
  }

  /** Cookies and `Vary` are added to what `target` has. Other headers replace its own. */
  mergeInto(target: Headers): void {
    for (const name of this.#names) {
      const value = this.get(name);
      if (value === null) continue;
      if (name === "set-cookie") {
        for (const cookie of this.getSetCookie()) target.append(name, cookie);
      } else if (name === "vary") target.append(name, value);
      else target.set(name, value);
    }
  }

  #change(verb: string, name: string, change: () => void): void {
    this.#assertInTime(`${verb} the header "${name}"`);
    change();
    this.#names.add(String(name).toLowerCase());
    if (!this.#isHandler()) this.#lasting.push(change);
  }
}
