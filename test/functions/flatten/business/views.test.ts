import { expect, it } from "vitest";
import { amount, mt, mt940 } from "../../../support/business.ts";
import { workspace } from "../../../support/cli.ts";
import { DECLARATION, transfer, xml } from "../../../support/iso20022.ts";

const payment = (reference: string, block5 = "") =>
  mt("103", [`:20:${reference}`, ":32A:260302EUR0,1", ":59:FENWICK\nLEEDS"], { block5 });
const EQUAL = xml("CdtTrfTxInf", amount("IntrBkSttlmAmt", "0.2"));
const BATCH = transfer("M1", EQUAL, EQUAL, xml("CdtTrfTxInf", amount("IntrBkSttlmAmt", "many")));
const STATEMENT = mt940(
  ":60F:C260301EUR0,",
  ":61:260302C1,NTRFR",
  ":61:260302C1,NTRFR",
  ":62F:C260302EUR2,",
);

it("counts a message once however it comes again, and keeps a batch's equal members", async () => {
  const { run, file, query } = workspace();
  const files = [
    file("first.fin", payment("P1") + STATEMENT),
    file(
      "again.rje",
      [payment("P2"), STATEMENT, payment("P1"), payment("P2", "{PDE:}")]
        .join("\n$\n")
        .replaceAll("\n", "\r\n"),
    ),
    file("first.xml", BATCH),
    file(
      "again.xml",
      DECLARATION + xml("Batch", xml("Route", "B"), BATCH.replaceAll("><", ">\r\n<")),
    ),
  ];

  expect(await run("ingest", ...files)).toMatchObject({ code: 0 });
  expect(
    await query(`
      SELECT message_reference, possible_duplicate, COUNT(*)::INT AS n, SUM(amount) AS total
      FROM payments GROUP BY ALL ORDER BY ALL`),
  ).toEqual([
    { message_reference: "M1", possible_duplicate: false, n: 3, total: "0.4" },
    { message_reference: "P1", possible_duplicate: false, n: 1, total: "0.1" },
    { message_reference: "P2", possible_duplicate: false, n: 1, total: "0.1" },
    { message_reference: "P2", possible_duplicate: true, n: 1, total: "0.1" },
  ]);
  expect(
    await query(`
      SELECT e.position, s.reconciles, m.message_type
      FROM statements s
      JOIN statement_entries e ON e.statement_id = s.id
      JOIN mt_nested_unique m ON m.row_id = s.row_id
      ORDER BY 1`),
  ).toEqual([1, 2].map((position) => ({ position, reconciles: true, message_type: "940" })));
});
