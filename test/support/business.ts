import { businessRows } from "../../functions/flatten/business/index.ts";
import { parse } from "../../functions/ingest/index.ts";
import { isoDocument, xml } from "./iso20022.ts";

export const SENDER = "WESRDEHBXXX";
export const RECEIVER = "AIREGB2LXXX";

/** The rows that a payload gives, under the names of their views. */
export async function rowsOf(payload: string | Uint8Array) {
  const views = { payments: [], statements: [], statement_entries: [] };
  for await (const { document, error } of parse(payload)) {
    if (error) throw error;
    for (const { table, rows } of businessRows(document)) {
      views[table.uniqueView] = views[table.uniqueView].concat(rows);
    }
  }
  return views;
}

export const paymentsOf = async (payload: string) => (await rowsOf(payload)).payments;
export const entriesOf = async (payload: string) => (await rowsOf(payload)).statement_entries;
export const statementsOf = async (payload: string) => (await rowsOf(payload)).statements;

/** A FIN message from SENDER to RECEIVER. */
export const mt = (type: string, fields: string[], { block3 = "", block5 = "" } = {}) =>
  `{1:F01WESRDEHBAXXX0001000001}{2:I${type}AIREGB2LXXXXN}${block3 && `{3:${block3}}`}{4:\n${fields.join("\n")}\n-}${block5 && `{5:${block5}}`}`;

export const amount = (name: string, value: string, currency = "EUR") =>
  xml(`${name} Ccy="${currency}"`, value);
export const agent = (name: string, bic: string) => xml(`${name}/FinInstnId/BICFI`, bic);
export const iban = (name: string, number: string) => xml(`${name}/Id/IBAN`, number);

export const balance = (code: string, value: string, mark = "CRDT", date = "2026-03-02") =>
  xml(
    "Bal",
    xml("Tp/CdOrPrtry/Cd", code),
    amount("Amt", value),
    xml("CdtDbtInd", mark),
    xml("Dt/Dt", date),
  );

export const entry = (value: string, mark: string, ...content: string[]) =>
  xml("Ntry", amount("Amt", value), xml("CdtDbtInd", mark), ...content);

export const BOOKED = xml("Sts/Cd", "BOOK");
export const OWN_IBAN = "DE89370400440532013000";

export const camt053 = (...content: string[]) =>
  isoDocument(
    "camt.053.001.08",
    "BkToCstmrStmt",
    xml("GrpHdr/MsgId", "S1"),
    xml("Stmt", xml("Id", "S1"), iban("Acct", OWN_IBAN), ...content),
  );

export const mt940 = (...fields: string[]) =>
  mt("940", [":20:S1", `:25:${OWN_IBAN}`, ":28C:00042/001", ...fields]);
