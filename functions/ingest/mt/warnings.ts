/** Every flat row of a message repeats its warnings, so there must be few. */
const MAX_WARNINGS = 10;

export class Warnings {
  readonly #kept: string[] = [];
  #more = 0;

  add(warning: string): void {
    if (this.#kept.length < MAX_WARNINGS) this.#kept.push(warning);
    else this.#more++;
  }

  list(): string[] | undefined {
    if (this.#kept.length === 0) return undefined;
    return this.#more > 0 ? [...this.#kept, `and ${this.#more} more`] : this.#kept;
  }
}
