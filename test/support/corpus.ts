import { readdirSync } from "node:fs";
import { join } from "node:path";

/** A folder with `corpus/`, `cases/` and `reference/`. Without it, the tests that read it skip. */
export const REFERENCE_DATA = process.env.WIREHOUSE_REFERENCE_DATA;

export const referencePath = (...parts: string[]) => join(REFERENCE_DATA ?? "", ...parts);

/** The samples in one folder of the corpus, without the expected readings beside them. */
export function corpusFiles(folder: string) {
  if (!REFERENCE_DATA) return [];
  return readdirSync(referencePath("corpus", folder))
    .filter((name) => !name.endsWith(".json"))
    .map((name) => referencePath("corpus", folder, name));
}
