import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { TABLES } from "../../../../shared/tables.ts";
import { rowsOf } from "../../../support/business.ts";
import { corpusFiles, REFERENCE_DATA, referencePath } from "../../../support/corpus.ts";
import { countRaw, isBalanced, units } from "./raw-count.ts";

const files = ["mt", "mt940-statements", "batches", "iso20022"].flatMap(corpusFiles);

describe.skipIf(!REFERENCE_DATA)("the reference data", () => {
  it.each(files.map((file) => [basename(file), file]))(
    "%s gives the rows, amounts and verdicts that its raw text does",
    async (_, file) => {
      const raw = countRaw(readFileSync(file, "latin1"));
      const views = await rowsOf(readFileSync(file));

      expect(views.payments.map(({ amount }) => units(amount))).toEqual(raw.payments);
      expect(views.statement_entries.map(({ amount }) => units(amount))).toEqual(raw.entries);
      expect(
        views.statements.map((row) => [
          units(row.opening_balance),
          units(row.closing_balance),
          row.reconciles,
        ]),
      ).toEqual(
        raw.statements.map((one) => [one.opening.amount, one.closing.amount, isBalanced(one)]),
      );
    },
  );

  it("fills every column somewhere, and none that a table lacks", async () => {
    const all = await Promise.all(files.map((file) => rowsOf(readFileSync(file))));
    const { payment_records, statement_records, statement_entry_records } = TABLES;
    for (const { uniqueView, columns } of [
      payment_records,
      statement_records,
      statement_entry_records,
    ]) {
      const cells = all.flatMap((views) => views[uniqueView]).flatMap(Object.entries);
      const filled = cells.filter(([, value]) => value !== undefined).map(([name]) => name);

      expect(new Set([...filled, "row_id", "publish_time"])).toEqual(
        new Set(columns.map(({ name }) => name)),
      );
    }
  });

  it("has a statement whose traps do not upset it", async () => {
    const views = await rowsOf(readFileSync(referencePath("cases", "mt940-traps.sta")));

    expect(views.statements).toMatchObject([
      { entry_count: 3, reconciles: true },
      { entry_count: 0, reconciles: true },
    ]);
    expect(views.statement_entries).toMatchObject([
      {
        amount: "-33.95",
        booking_date: "2025-12-30",
        reference: "INV/77",
        bank_reference: "BK/2026/1",
      },
      { amount: "-100" },
      { amount: "0.5" },
    ]);
    expect(views.statement_entries[0].description.split("\n")).toHaveLength(3);
  });
});
