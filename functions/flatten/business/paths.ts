// Reads a document's parts by paths like `PmtId/UETR`. Several are written apart by blanks.
import type { Part, Parts } from "../../../shared/documents.ts";

interface Path {
  readonly steps: readonly string[];
  readonly inherits: boolean;
}

// The standards' own words for "there is none".
const PLACEHOLDERS = new Set(["", "NONREF", "NOTPROVIDED"]);
const compiled = new Map<string, readonly Path[]>();

/** The first of some paths that leads anywhere from a part. */
export function partAt(start: Part | undefined, paths: string): Part | undefined {
  for (const { steps } of pathsIn(paths)) {
    const part = follow(start, steps);
    if (part !== undefined) return part;
  }
  return undefined;
}

/** The first of some paths that leads to text. */
export function textAt(start: Part | undefined, paths: string): string | undefined {
  for (const { steps } of pathsIn(paths)) {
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

export function partsOf(part: Part | undefined): Parts | undefined {
  if (Array.isArray(part)) return partsOf(part[0]);
  return typeof part === "object" ? part : undefined;
}

/** Where something repeats on the way, its first occurrence is followed. */
export function follow(start: Part | undefined, steps: readonly string[]): Part | undefined {
  let part = start;
  for (const step of steps) {
    part = partsOf(part)?.[step];
    if (part === undefined) break;
  }
  return part;
}

export function pathsIn(source: string): readonly Path[] {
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
