import { readFileSync } from "node:fs";
import { referencePath } from "../../../support/corpus.ts";

/** The rows of a reference table, by their column names. */
export function referenceTable(name) {
  const [head, ...rows] = readFileSync(referencePath("reference", name), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(head.map((column, index) => [column, row[index]])));
}
