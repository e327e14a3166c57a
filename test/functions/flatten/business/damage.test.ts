import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { businessRows } from "../../../../functions/flatten/business/index.ts";
import { parse } from "../../../../functions/ingest/index.ts";
import { toDate, toNumeric } from "../../../../shared/values.ts";
import { example } from "../../../support/cli.ts";

const FITS = {
  STRING: (value) => typeof value === "string" && value !== "",
  NUMERIC: (value) => toNumeric(value) === value,
  DATE: (value) => toDate(value) === value,
  INTEGER: Number.isSafeInteger,
  BOOLEAN: (value) => typeof value === "boolean",
};
const ODD_PARTS = [
  "",
  "-",
  "-1",
  "1e9",
  "2026-02-30",
  "?2",
  "/",
  {},
  [],
  [""],
  { value: {} },
  undefined,
];

const documents = [];
for (const name of readdirSync(example("messages"))) {
  for await (const { document } of parse(readFileSync(example(`messages/${name}`)))) {
    documents.push(document);
  }
}

/** Every member beneath a part, as its holder and its key. */
const placesIn = (part) =>
  typeof part === "object"
    ? Object.keys(part).flatMap((key) => [[part, key], ...placesIn(part[key])])
    : [];

it("gives only cells that their columns can hold, whatever stands where in a message", async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...ODD_PARTS, "twice")), {
    maxLength: 12,
  });
  let cells = 0;
  const property = fc.property(fc.constantFrom(...documents), damage, (original, changes) => {
    const document = structuredClone(original);
    const places = placesIn(document.block4 ?? document.Document);
    for (const [at, part] of changes) {
      const [holder, key] = places[at % places.length];
      holder[key] = part === "twice" ? [holder[key], holder[key]] : part;
    }
    for (const { table, rows } of businessRows(
      JSON.parse(JSON.stringify(document, (_, v) => v ?? "")),
    )) {
      const misfits = rows.flatMap((row) =>
        table.columns.filter(({ name, type }) => row[name] !== undefined && !FITS[type](row[name])),
      );
      cells += rows.length * table.columns.length;

      expect(misfits).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 2000 });

  expect(cells).toBeGreaterThan(10_000);
});
