import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { isIsoTextLines, isoType } from "../../../../functions/flatten/standards/iso20022.ts";
import { REFERENCE_DATA, referencePath } from "../../../support/corpus.ts";

it.each([
  ["Document/BkToCstmrStmt/Stmt/Ntry/Amt/value", "NUMERIC"],
  ["Document/BkToCstmrStmt/Stmt/Ntry/Amt/Ccy", "STRING"],
  ["Document/BkToCstmrStmt/Stmt/Ntry/BookgDt/Dt", "DATE"],
  ["Document/BkToCstmrStmt/Stmt/Bal/Dt/Dt", "DATE"],
  ["Document/BkToCstmrStmt/Stmt/Ntry/CdtDbtInd", "STRING"],
  ["Document/BkToCstmrStmt/Stmt/Ntry/RvslInd", "BOOLEAN"],
  ["Document/CstmrCdtTrfInitn/GrpHdr/CreDtTm", "TIMESTAMP"],
  ["Document/CstmrCdtTrfInitn/GrpHdr/CtrlSum", "NUMERIC"],
  ["Document/CstmrCdtTrfInitn/GrpHdr/MsgId", "STRING"],
  ["Document/CstmrCdtTrfInitn/PmtInf/ReqdExctnDt", "DATE"],
  ["Document/CstmrCdtTrfInitn/PmtInf/ReqdExctnDt/Dt", "DATE"],
  ["Document/FICdtTrf/SplmtryData/Envlp/Own/Amt", "STRING"],
  ["AppHdr/CreDt", "TIMESTAMP"],
  ["envelope/Batch/Amt", "STRING"],
])("types %s as %s", (path, type) => {
  expect(isoType(path.split("/"))).toBe(type);
});

it.skipIf(!REFERENCE_DATA)("types every leaf as the reference table does", () => {
  const TYPES = { decimal: "NUMERIC", date: "DATE", datetime: "TIMESTAMP", boolean: "BOOLEAN" };
  const table = readFileSync(referencePath("reference", "iso20022-leaf-types.tsv"), "utf8");
  const rows = table.trim().split("\n").slice(1);
  expect(rows.length).toBeGreaterThan(500);
  for (const [leaf, type, parents] of rows.map((row) => row.split("\t"))) {
    for (const parent of parents.split("|")) {
      expect(isoType(["Document", parent, leaf]), `${parent}/${leaf}`).toBe(TYPES[type]);
    }
  }
});

it("tells the lines of a text from a list of values", () => {
  expect(isIsoTextLines(["Document", "PstlAdr", "AdrLine"])).toBe(true);
  expect(isIsoTextLines(["Document", "RmtInf", "Ustrd"])).toBe(true);
  expect(isIsoTextLines(["Document", "TradDtls", "TradId"])).toBe(false);
});
