import { InputError } from "../../shared/errors.ts";
import { isNumber, type Json, type JsonNumber, type JsonObject } from "../../shared/json.ts";
import type { Format } from "../../shared/parsed.ts";
import { Path } from "./paths.ts";

export type Explosion = "product" | "stack";

/** A value of a document or, as a plain number, an element's position. */
export type Leaf = string | JsonNumber | boolean | number;

export interface Cell {
  readonly path: Path;
  readonly leaf: Leaf;
}

/** Cells that always share a row, and the lists of several elements that lie beneath them. */
export interface Group {
  readonly cells: Cell[];
  readonly lists: Group[][];
}

export interface Exploded {
  readonly root: Group;
  /** Every group, the root among them. */
  readonly groups: readonly Group[];
  readonly explosion: Explosion;
  readonly rowCount: number;
}

const MAX_PRODUCT_ROWS = 1000;
const MAX_ROWS = 100_000;

/** Sorts a document's values into groups, and settles how those combine into rows. */
export function explode(document: JsonObject, format: Format, wanted: Explosion): Exploded {
  const root: Group = { cells: [], lists: [] };
  const groups = [root];
  collect(document, Path.root(format), root, groups);

  const products = wanted === "product" ? countProduct(root) : Number.POSITIVE_INFINITY;
  if (products <= MAX_PRODUCT_ROWS) return { root, groups, explosion: wanted, rowCount: products };
  // A stacked row is one for each group that has no list beneath it.
  const rowCount = groups.reduce((count, { lists }) => count + Number(lists.length === 0), 0);
  if (rowCount <= MAX_ROWS) return { root, groups, explosion: "stack", rowCount };
  const [found, limit] = [rowCount, MAX_ROWS].map((count) => count.toLocaleString("en"));
  throw new InputError("too_many_rows", `its ${found} flat rows pass the limit of ${limit}`);
}

/** For each row in turn, the groups whose cells fill it. */
export function combine({ root, explosion }: Exploded): Group[][] {
  return explosion === "product" ? product(root) : stack(root);
}

function collect(value: Json | undefined, path: Path, group: Group, groups: Group[]): void {
  if (value === null || value === undefined) return;
  if (typeof value !== "object" || isNumber(value)) {
    group.cells.push({ path, leaf: value });
  } else if (Array.isArray(value)) {
    collectList(value, path, group, groups);
  } else {
    for (const key in value) collect(value[key], path.child(key), group, groups);
  }
}

function collectList(items: Json[], path: Path, group: Group, groups: Group[]): void {
  if (items.length === 0) return;
  if (path.listing === "joined" && items.every((item) => typeof item === "string")) {
    group.cells.push({ path, leaf: items.join("\n") });
    return;
  }
  const several = items.length > 1;
  const elements = items.map((item, position) => {
    const element: Group = several ? { cells: [], lists: [] } : group;
    if (several) groups.push(element);
    if (several || alwaysIndexed(path, item))
      element.cells.push({ path: path.index, leaf: position });
    collect(item, Array.isArray(item) ? path.inner : path, element, groups);
    return element;
  });
  if (several) group.lists.push(elements);
}

function alwaysIndexed({ listing }: Path, item: Json): boolean {
  if (listing === "indexed") return true;
  return listing === "objects-indexed" && typeof item === "object" && !!item && !isNumber(item);
}

function countProduct({ lists }: Group): number {
  let count = 1;
  for (const list of lists) count *= list.reduce((sum, item) => sum + countProduct(item), 0);
  return count;
}

function product(group: Group): Group[][] {
  let rows = [[group]];
  for (const list of group.lists) {
    const choices: Group[][] = [];
    for (const element of list) choices.push(...product(element));
    const combined: Group[][] = [];
    for (const row of rows) for (const choice of choices) combined.push([...row, ...choice]);
    rows = combined;
  }
  return rows;
}

function stack(group: Group): Group[][] {
  if (group.lists.length === 0) return [[group]];
  return group.lists.flatMap((list) => list.flatMap(stack)).map((row) => [group, ...row]);
}
