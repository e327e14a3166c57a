import { describe, expect, it } from "vitest";
import {
  BOOKED,
  camt053,
  entriesOf,
  entry,
  iban,
  mt,
  mt940,
  OWN_IBAN,
  rowsOf,
} from "../../../support/business.ts";
import { isoDocument, xml } from "../../../support/iso20022.ts";

const line = (mark: string, ...more: string[]) =>
  mt940(":60F:C260301EUR0,", `:61:260302${mark}5,NTRFNONREF`, ...more, ":62F:C260302EUR5,");

describe("an MT statement line", () => {
  it.each([
    ["C", "5", false, "booked"],
    ["DR", "-5", false, "booked"],
    ["RC", "-5", true, "booked"],
    ["RDR", "5", true, "booked"],
    ["ED", "-5", false, "pending"],
  ])("marked %s is %s", async (mark, amount, is_reversal, status) => {
    expect(await entriesOf(line(mark))).toMatchObject([
      {
        amount,
        is_reversal,
        status,
        currency: "EUR",
        booking_date: undefined,
        reference: undefined,
      },
    ]);
  });

  it.each([
    [
      "166?00GUTSCHRIFT?20EREF+E1?21SVWZ+Rechnung 77 vom 2. Mae?22rz?30PILACHLU?3\n1CH93?32Alder AG",
      {
        end_to_end_id: "E1",
        remittance: "Rechnung 77 vom 2. Maerz",
        counterparty_agent: "PILACHLUXXX",
        counterparty_account: "CH93",
      },
    ],
    [
      "/TRTP/SEPA/IBAN/CH93/NAME/Alder AG/REMI/Rent/EREF/NOTPROVIDED",
      { end_to_end_id: undefined, remittance: "Rent", counterparty_account: "CH93" },
    ],
    ["/CNTP/CH93/PILACHLU/Alder AG/Luzern//REMI/USTD//Rent/", { remittance: "Rent" }],
    ["/BENM//NAME/Ourselves/ORDP//NAME/Alder AG/ULTD//NAME/Other", {}],
  ])("finds the counterparty in %j", async (description, expected) => {
    expect(await entriesOf(line("C", `:86:${description}`))).toMatchObject([
      { description, counterparty_name: "Alder AG", ...expected },
    ]);
  });

  it("keeps every field 86 of its own, and guesses no party from free text", async () => {
    expect(await entriesOf(line("C", ":86:FROM ALDER AG", ":86:RENT"))).toMatchObject([
      { description: "FROM ALDER AG\nRENT", counterparty_name: undefined },
    ]);
  });

  it("of an interim report has the floor limit's currency", async () => {
    const message = mt("942", [
      ":20:I1\n:25:7\n:28C:1\n:34F:CHF0,\n:13D:2603021200+0100\n:61:260302D5,NTRFR1",
    ]);

    expect(await entriesOf(message)).toMatchObject([
      { kind: "interim", currency: "CHF", amount: "-5" },
    ]);
  });
});

it.each([
  ["900", "-5", undefined],
  ["910", "5", "PILATUS BANK"],
])("MT%s is a notification of %s, and no statement", async (type, amount, counterparty_name) => {
  const views = await rowsOf(
    mt(type, [":20:N1\n:21:P1\n:25:7\n:32A:260302CHF5,\n:52D:PILATUS BANK"]),
  );

  expect(views.statements).toEqual([]);
  expect(views.statement_entries).toMatchObject([
    {
      kind: "notification",
      account: "7",
      amount,
      reference: "P1",
      bank_reference: "N1",
      counterparty_name,
      statement_id: undefined,
    },
  ]);
});

describe("an ISO 20022 entry", () => {
  const parties = (debtor: string, creditor: string) =>
    xml("RltdPties", xml("Dbtr/Pty/Nm", debtor), xml("Cdtr/Pty/Nm", creditor));
  const details = (...content: string[]) => xml("NtryDtls/TxDtls", ...content);

  it.each([
    ["a credit", "CRDT", "", "", "5", "Payer"],
    ["a debit", "DBIT", "", "", "-5", "Payee"],
    ["a reversed credit", "DBIT", xml("RvslInd", "true"), "", "-5", "Payer"],
    ["a returned debit", "CRDT", "", xml("RtrInf/Rsn/Cd", "AC04"), "5", "Payee"],
    ["no direction", "", "", "", undefined, undefined],
  ])(
    "for %s has the right sign and side",
    async (_, mark, reversal, back, amount, counterparty_name) => {
      const message = camt053(entry("5", mark, reversal, details(parties("Payer", "Payee"), back)));

      expect(await entriesOf(message)).toMatchObject([{ amount, counterparty_name }]);
    },
  );

  it("never has the account's owner as counterparty", async () => {
    const sides = xml(
      "RltdPties",
      xml("Dbtr/Nm", "Owner"),
      iban("DbtrAcct", OWN_IBAN),
      xml("Cdtr/Nm", "Other"),
    );

    expect(await entriesOf(camt053(entry("5", "CRDT", details(sides))))).toMatchObject([
      { counterparty_name: "Other" },
    ]);
  });

  it("with several transactions is one row, with only what they share", async () => {
    const transaction = (id: string) =>
      xml("TxDtls", xml("Refs/EndToEndId", id), parties("Payer", id));
    const batch = xml("NtryDtls", xml("Btch/PmtInfId", "B1"), transaction("E1"), transaction("E2"));

    expect(await entriesOf(camt053(entry("5", "CRDT", BOOKED, batch)))).toMatchObject([
      {
        amount: "5",
        transaction_count: 2,
        reference: "B1",
        end_to_end_id: undefined,
        counterparty_name: "Payer",
      },
    ]);
  });

  it("that lists one transaction of twenty does not speak for the rest", async () => {
    const batch = xml(
      "NtryDtls",
      xml("Btch/NbOfTxs", "20"),
      xml("TxDtls", parties("Payer", "Payee")),
    );

    expect(await entriesOf(camt053(entry("5", "DBIT", batch)))).toMatchObject([
      { transaction_count: 20, counterparty_name: undefined },
    ]);
  });

  it("is read in the first version too", async () => {
    const old = entry("5", "CRDT", xml("Sts", "PDNG"), xml("TxDtls/RltdPties/Dbtr/Nm", "Payer"));
    const report = xml("Ntfctn", xml("Acct/Id/PrtryAcct/Id", "7"), old);

    expect(
      await entriesOf(isoDocument("camt.054.001.01", "BkToCstmrDbtCdtNtfctnV01", report)),
    ).toMatchObject([
      { kind: "notification", account: "7", status: "pending", counterparty_name: "Payer" },
    ]);
  });
});
