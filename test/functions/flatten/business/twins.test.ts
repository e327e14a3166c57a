import { expect, it } from "vitest";
import {
  agent,
  amount,
  BOOKED,
  balance,
  camt053,
  entry,
  iban,
  mt,
  mt940,
  paymentsOf,
  RECEIVER,
  rowsOf,
  SENDER,
} from "../../../support/business.ts";
import { appHeader, isoDocument, transfer, xml } from "../../../support/iso20022.ts";

const UETR = "5b0e6c1a-7d42-4f3e-9a61-0c8d2e4f7b19";
const HEADER = appHeader(SENDER, RECEIVER);
const block3 = `{121:${UETR.toUpperCase()}}`;

/** Without the columns that say which message a row came from, or that only one standard has. */
const business = ({
  id,
  statement_id,
  format,
  message_type,
  transaction_code,
  transaction_count,
  ...row
}) => row;

it("gives an MT103 and its pacs.008 the same columns", async () => {
  const fin = mt(
    "103",
    [
      ":20:P1\n:23B:CRED\n:32A:260302EUR1250,5\n:33B:USD1400,",
      ":50F:/DE89370400440532013000\n1/Alder Textiles\n2/Hafenstrasse 1\n3/DE/Bremen",
      ":57A:VECHNL2U\n:59:/12345678\nFenwick Foods\nKanaalweg 2\nUtrecht, Netherlands",
      ":70:/ROC/E1\nInvoice 77\n:71A:SHA",
    ],
    { block3 },
  );
  const iso = transfer(
    "P1",
    xml(
      "CdtTrfTxInf",
      xml("PmtId", xml("InstrId", "P1"), xml("EndToEndId", "E1"), xml("UETR", UETR)),
      amount("IntrBkSttlmAmt", "1250.50"),
      xml("IntrBkSttlmDt", "2026-03-02"),
      amount("InstdAmt", "1400.00", "USD"),
      xml("ChrgBr", "SHAR"),
      xml("Dbtr", xml("Nm", "Alder Textiles"), xml("PstlAdr/Ctry", "DE")),
      iban("DbtrAcct", "DE89370400440532013000"),
      agent("DbtrAgt", "WESRDEHB"),
      agent("CdtrAgt", "VECHNL2UXXX"),
      xml(
        "Cdtr",
        xml("Nm", "Fenwick Foods"),
        xml("PstlAdr", xml("AdrLine", "Kanaalweg 2"), xml("AdrLine", "Utrecht, Netherlands")),
      ),
      xml("CdtrAcct/Id/Othr/Id", "12345678"),
      xml("RmtInf/Ustrd", "Invoice 77"),
    ),
  );
  const [payment] = (await paymentsOf(fin)).map(business);

  expect((await paymentsOf(HEADER + iso)).map(business)).toEqual([payment]);
  expect(payment).toEqual({
    kind: "customer_transfer",
    reference: "P1",
    end_to_end_id: "E1",
    uetr: UETR,
    value_date: "2026-03-02",
    currency: "EUR",
    amount: "1250.5",
    instructed_currency: "USD",
    instructed_amount: "1400",
    debtor_name: "Alder Textiles",
    debtor_account: "DE89370400440532013000",
    debtor_country: "DE",
    debtor_country_source: "structured",
    debtor_agent: SENDER,
    creditor_name: "Fenwick Foods",
    creditor_account: "12345678",
    creditor_country: "NL",
    creditor_country_source: "address",
    creditor_agent: "VECHNL2UXXX",
    remittance: "Invoice 77",
    charge_bearer: "SHAR",
    possible_duplicate: false,
    sender: SENDER,
    receiver: RECEIVER,
    message_reference: "P1",
    position: 1,
  });
});

it("gives an MT202 COV and its pacs.009 the same columns", async () => {
  const fields = ":20:C1\n:21:P1\n:32A:260302EUR9,\n:58A:VECHNL2U\n:50K:Alder\n:59:Fenwick";
  const iso = isoDocument(
    "pacs.009.001.08",
    "FICdtTrf",
    xml("GrpHdr/MsgId", "C1"),
    xml(
      "CdtTrfTxInf",
      xml("PmtId", xml("EndToEndId", "P1"), xml("UETR", UETR)),
      amount("IntrBkSttlmAmt", "9"),
      xml("IntrBkSttlmDt", "2026-03-02"),
      agent("Dbtr", SENDER),
      agent("Cdtr", "VECHNL2U"),
      xml("UndrlygCstmrCdtTrf", xml("Dbtr/Nm", "Alder"), xml("Cdtr/Nm", "Fenwick")),
    ),
  );
  const [cover] = (await paymentsOf(mt("202", [fields], { block3 }))).map(business);

  expect((await paymentsOf(HEADER + iso)).map(business)).toEqual([cover]);
  expect(cover).toMatchObject({ kind: "cover", amount: "9", covered_debtor_name: "Alder" });
});

it("gives an MT940 and its camt.053 the same columns", async () => {
  const fin = mt940(
    ":60F:C260301EUR100,",
    ":61:2603030302D33,95NTRFE1//B1\n:86:/EREF/E1/BENM//NAME/Fenwick/REMI/Rent",
    ":61:2603030302RD0,5NCHGNONREF//B2\n:86:Fee refunded",
    ":62F:C260302EUR66,55",
  );
  const dates = xml("BookgDt/Dt", "2026-03-02") + xml("ValDt/Dt", "2026-03-03");
  const details =
    xml("Refs/EndToEndId", "E1") +
    xml("RltdPties/Cdtr/Pty/Nm", "Fenwick") +
    xml("RmtInf/Ustrd", "Rent");
  const iso = camt053(
    xml("StmtPgntn/PgNb", "1"),
    xml("LglSeqNb", "42"),
    balance("OPBD", "100.00", "CRDT", "2026-03-01"),
    balance("CLBD", "66.55"),
    entry(
      "33.95",
      "DBIT",
      BOOKED,
      dates,
      xml("AcctSvcrRef", "B1"),
      xml("NtryDtls/TxDtls", details),
      xml("AddtlNtryInf", "/EREF/E1/BENM//NAME/Fenwick/REMI/Rent"),
    ),
    entry(
      "0.50",
      "CRDT",
      xml("RvslInd", "true"),
      BOOKED,
      dates,
      xml("AcctSvcrRef", "B2"),
      xml("AddtlNtryInf", "Fee refunded"),
    ),
  );
  const [ours, theirs] = [await rowsOf(fin), await rowsOf(HEADER + iso)];

  expect(theirs.statements.map(business)).toEqual(ours.statements.map(business));
  expect(theirs.statement_entries.map(business)).toEqual(ours.statement_entries.map(business));
  expect(ours.statements).toMatchObject([{ entry_sum: "-33.45", reconciles: true }]);
  expect(ours.statement_entries).toMatchObject([
    { amount: "-33.95", booking_date: "2026-03-02", counterparty_name: "Fenwick" },
    { amount: "0.5", is_reversal: true, description: "Fee refunded" },
  ]);
});
