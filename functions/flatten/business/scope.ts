import type { BankDocument, Part, Parts } from "../../../shared/documents.ts";
import { SOURCES, type Source, type Sources } from "./mapping/sources.ts";

interface Path {
  readonly steps: readonly string[];
  readonly inherits: boolean;
}

// The standards' own words for "there is none".
const PLACEHOLDERS = new Set(["", "NONREF", "NOTPROVIDED"]);
const compiled = new Map<string, readonly Path[]>();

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
    const paths = compile(written);
    for (const [depth, level] of this.#levels.entries()) {
      for (const { steps, inherits } of paths) {
        const found = inherits || depth === 0 ? read(follow(level, steps)) : undefined;
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }
}

/** The first of some paths that leads anywhere from a part. */
export function partAt(start: Part | undefined, paths: string): Part | undefined {
  for (const { steps } of compile(paths)) {
    const part = follow(start, steps);
    if (part !== undefined) return part;
  }
  return undefined;
}

/** The first of some paths that leads to text. */
export function textAt(start: Part | undefined, paths: string): string | undefined {
  for (const { steps } of compile(paths)) {
    const text = textOf(follow(start, steps));
    if (text !== undefined) return text;
  }
  return undefined;
}

/** A leaf without the blanks around it, or repeated leaves as the lines of one text. */
export function textOf(part: Part | undefined): string | undefined {
  if (Array.isArray(part)) return part.map(textOf).filter(Boolean).join("\n") || undefined;
  const leaf = typeof part === "object" ? part.value : part;
  const text = typeof leaf === "string" ? leaf.trim() : "";
  return PLACEHOLDERS.has(text) ? undefined : text;
}

export function listOf(part: Part | undefined): Part[] {
  if (part === undefined) return [];
  return Array.isArray(part) ? part : [part];
}

function partsOf(part: Part | undefined): Parts | undefined {
  if (Array.isArray(part)) return partsOf(part[0]);
  return typeof part === "object" ? part : undefined;
}

/** Where something repeats on the way, its first occurrence is followed. */
function follow(start: Part | undefined, steps: readonly string[]): Part | undefined {
  let part = start;
  for (const step of steps) {
    part = partsOf(part)?.[step];
    if (part === undefined) break;
  }
  return part;
}

function compile(source: string): readonly Path[] {
  let paths = compiled.get(source);
  if (!paths) {
    paths = (source.match(/\S+/g) ?? []).map((path) => ({
      steps: path.replace(/^\.\//, "").split("/"),
      inherits: !path.startsWith("./"),
    }));
    compiled.set(source, paths);
  }
  return paths;
}
