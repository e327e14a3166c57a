import type { BankDocument, Part, Parts } from "../../../shared/documents.ts";
import { SOURCES, type Source, type Sources } from "./mapping/sources.ts";
import { follow, listOf, partsOf, pathsIn, textOf } from "./paths.ts";

/**
 * A place in a message, such as one transaction, with the levels around it: its batch, the group
 * header, the document. A source is paths like `PmtId/UETR`, apart by blanks. The nearest level
 * that has any of them answers, so a transaction inherits what its batch states once. A path that
 * starts with `./` is never inherited: a batch's total is no transaction's amount.
 */
export class Scope {
  readonly format: BankDocument["format"];
  readonly #sources: Sources;
  /** From the innermost outwards. */
  readonly #levels: readonly Parts[];

  private constructor(format: BankDocument["format"], sources: Sources, levels: readonly Parts[]) {
    this.format = format;
    this.#sources = sources;
    this.#levels = levels;
  }

  /** The message as a whole. */
  static of(document: BankDocument, sources: Sources = {}): Scope {
    if (document.format === "mt") {
      const block4 = partsOf(document.block4) ?? {};
      // Sequence C is the settlement of a batch, stated after its transactions.
      const levels = [{ ...block4, ...partsOf(block4.Other) }, partsOf(block4.C) ?? {}, document];
      return new Scope("mt", sources, levels);
    }
    const message =
      Object.values(document.Document ?? {})
        .map(partsOf)
        .find(Boolean) ?? {};
    return new Scope("iso20022", sources, [message, partsOf(message.GrpHdr) ?? {}, document]);
  }

  /** Each occurrence of what the path leads to, in order. With no path, this place itself. */
  each(path: string | undefined): Scope[] {
    const [name, ...rest] = path?.split("/") ?? [];
    if (!name) return [this];
    return listOf(this.#levels[0]?.[name]).flatMap((part) => {
      const levels = [partsOf(part) ?? {}, ...this.#levels];
      return new Scope(this.format, this.#sources, levels).each(rest.join("/"));
    });
  }

  /** The same place, with some sources changed. */
  with(sources: Sources | undefined): Scope {
    return sources ? new Scope(this.format, { ...this.#sources, ...sources }, this.#levels) : this;
  }

  /** Whether the paths lead to anything, and to the text if one is given. */
  holds(paths: string, text?: string): boolean {
    const part = this.#first(paths, (found) => found);
    return text === undefined ? part !== undefined : textOf(part) === text;
  }

  /** What this place itself holds under a name. */
  own(name: string): Part | undefined {
    return this.#levels[0]?.[name];
  }

  find(source: Source): Part | undefined {
    return this.#first(this.#pathsOf(source), (part) => part);
  }

  /** Like `find`, but it passes over blanks and placeholders. */
  text(source: Source): string | undefined {
    return this.#first(this.#pathsOf(source), textOf);
  }

  #pathsOf(source: Source): string {
    const common: { mt?: string; iso20022?: string } = SOURCES[source];
    return this.#sources[source] ?? common[this.format] ?? "";
  }

  #first<T>(written: string, read: (part: Part | undefined) => T | undefined): T | undefined {
    const paths = pathsIn(written);
    for (const [depth, level] of this.#levels.entries()) {
      for (const { steps, inherits } of paths) {
        const found = inherits || depth === 0 ? read(follow(level, steps)) : undefined;
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }
}
