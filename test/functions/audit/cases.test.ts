import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { REFERENCE_DATA, referencePath } from "../../support/corpus.ts";
import { records } from "./support.ts";

const read = (name: string) => readFileSync(referencePath("cases", name));
const auditOf = (name: string) => records(read(name), read("blacklist.txt"));
const verdictOf = ({ transaction_id, raw_line, error_code, outcome, blacklisted }) =>
  `${transaction_id ?? raw_line.slice(0, 2)} ${error_code ?? outcome}${blacklisted ? ", listed" : ""}`;

describe.skipIf(!REFERENCE_DATA)("the acceptance cases (need WIREHOUSE_REFERENCE_DATA)", () => {
  it("transactions.csv", async () => {
    expect((await auditOf("transactions.csv")).map(verdictOf)).toEqual([
      "T101 blocked",
      "T102 amount_not_positive",
      "T103 good",
      "T104 invalid_amount, listed",
      "T105 blocked",
      "T106 good",
    ]);
  });

  it("transactions-excel.csv", async () => {
    const all = await auditOf("transactions-excel.csv");
    expect(all.map(verdictOf)).toEqual([
      "T1 good",
      "T2 blocked",
      "T3 good",
      "T4 damaged_merchant_id",
      "T5 invalid_amount",
      "T6 invalid_timestamp",
      "T7 unclosed_quote",
      "T8 blocked",
      "T9 good",
    ]);
    expect(all[0]).toMatchObject({
      amount: "1234.50",
      timestamp: "2026-06-13T10:00:00Z",
      extra: { Note: "Café" },
    });
  });
});
