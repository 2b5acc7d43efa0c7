const MAX_TEMPLATES = 256;
const MAX_CHARACTERS = 8 * 1024 * 1024;

/** Keeps the templates that were used last, up to a number and a total size. */
export class TemplateCache<T> {
  readonly #entries = new Map<string, { settings: unknown[]; template: T }>();
  #characters = 0;

  /** The template for a source, compiled anew if its settings have changed. */
  get(source: string, settings: unknown[], compile: () => T): T {
    let entry = this.#entries.get(source);
    const matches = entry?.settings.length === settings.length &&
      entry.settings.every((setting, index) => setting === settings[index]);
    if (!matches) entry = { settings, template: compile() };
    this.#remove(source);
    this.#entries.set(source, entry!);
    this.#characters += source.length;
    while (
      this.#entries.size > MAX_TEMPLATES || this.#characters > MAX_CHARACTERS
    ) this.#remove(this.#entries.keys().next().value!);
    return entry!.template;
  }

  #remove(source: string): void {
    if (this.#entries.delete(source)) this.#characters -= source.length;
  }
}
