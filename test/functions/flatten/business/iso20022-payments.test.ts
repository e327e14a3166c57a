import { describe, expect, it } from "vitest";
import {
  agent,
  amount,
  iban,
  paymentsOf,
  RECEIVER,
  rowsOf,
  SENDER,
} from "../../../support/business.ts";
import { appHeader, isoDocument, transfer, xml } from "../../../support/iso20022.ts";

const one = (...content: string[]) => transfer("M1", xml("CdtTrfTxInf", ...content));
const PARTIES = xml("Dbtr/Nm", "Alder") + iban("DbtrAcct", "A1") + xml("Cdtr/Nm", "Fenwick");

describe("a batch", () => {
  it("lends each payment group's values to its own transactions only", async () => {
    const transaction = (value: string, ...more: string[]) =>
      xml("CdtTrfTxInf", xml("Amt", amount("InstdAmt", value)), ...more);
    const message = isoDocument(
      "pain.001.001.09",
      "CstmrCdtTrfInitn",
      xml("GrpHdr/MsgId", "M1"),
      xml(
        "PmtInf",
        xml("ReqdExctnDt/DtTm", "2026-03-02T23:30:00-05:00"),
        xml("Dbtr/Nm", "Alder"),
        xml("ChrgBr", "SLEV"),
        transaction("1.00"),
        transaction("1.00", xml("ChrgBr", "DEBT")),
      ),
      xml("PmtInf", xml("ReqdExctnDt", "2026-03-03"), transaction("3")),
    );
    const payments = await paymentsOf(message);

    expect(payments).toMatchObject([
      { position: 1, value_date: "2026-03-02", debtor_name: "Alder", charge_bearer: "SLEV" },
      { position: 2, reference: "M1", debtor_name: "Alder", charge_bearer: "DEBT" },
      { position: 3, value_date: "2026-03-03", debtor_name: undefined, amount: "3" },
    ]);
    expect(new Set(payments.map(({ id }) => id)).size).toBe(3);
  });

  it("is refused when what it lends, repeated, would take all the memory", async () => {
    const batch = (transactions: number) =>
      transfer("M".repeat(1024 ** 2), xml("CdtTrfTxInf").repeat(transactions));

    expect(await paymentsOf(batch(60))).toHaveLength(60);
    await expect(paymentsOf(batch(100_000))).rejects.toThrow("the limit of 128 MB");
  });

  it("lends the group header's date, but not in place of an impossible one", async () => {
    const message = isoDocument(
      "pacs.008.001.02",
      "FIToFICstmrCdtTrf",
      xml("GrpHdr", amount("TtlIntrBkSttlmAmt", "9"), xml("IntrBkSttlmDt", "2026-03-02")),
      xml("CdtTrfTxInf"),
      xml("CdtTrfTxInf/IntrBkSttlmDt", "2026-02-30"),
    );

    expect(await paymentsOf(message)).toMatchObject([
      { value_date: "2026-03-02", amount: undefined },
      { value_date: undefined },
    ]);
  });

  it.each([
    [
      "pain.008.001.02",
      "CstmrDrctDbtInitn",
      "PmtInf/DrctDbtTxInf",
      "InstdAmt",
      "direct_debit_request",
    ],
    ["pacs.003.001.08", "FIToFICstmrDrctDbt", "DrctDbtTxInf", "IntrBkSttlmAmt", "direct_debit"],
  ])("%s collects from its debtor", async (type, root, path, name, kind) => {
    expect(
      await paymentsOf(isoDocument(type, root, xml(path, amount(name, "4.20"), PARTIES))),
    ).toMatchObject([{ kind, amount: "4.2", debtor_name: "Alder", creditor_name: "Fenwick" }]);
  });
});

describe("a transaction", () => {
  it.each([
    ["9999999999999.99999", "9999999999999.99999"],
    [" +0012.50\n", "12.5"],
    [".5", "0.5"],
    ["1,5", undefined],
    ["1e3", undefined],
    ["", undefined],
    ["9".repeat(30), undefined],
  ])("with the amount %j has %s", async (written, expected) => {
    expect(await paymentsOf(one(amount("IntrBkSttlmAmt", written)))).toMatchObject([
      { currency: "EUR", amount: expected },
    ]);
  });

  it.each([
    ["FinInstnId/BIC", "PILACHLU", "PILACHLUXXX"],
    ["FinInstnId/ClrSysMmbId/MmbId", "08412", "08412"],
    ["FinInstnId/Nm", "Pilatus Bank", "Pilatus Bank"],
    ["FinInstnId/Othr/Id", "NOTPROVIDED", undefined],
  ])("knows an agent by %s", async (path, value, debtor_agent) => {
    expect(await paymentsOf(one(xml(`DbtrAgt/${path}`, value)))).toMatchObject([{ debtor_agent }]);
  });

  it.each([
    [xml("Dbtr/PstlAdr/Ctry", "CH"), "CH", "structured"],
    [xml("Dbtr/CtryOfRes", "AT"), "AT", "structured"],
    [
      xml("Dbtr/PstlAdr", xml("AdrLine", "1 Quay"), xml("AdrLine", "Oslo, Norway")),
      "NO",
      "address",
    ],
    [xml("Dbtr/Id/OrgId/AnyBIC", "VECHNL2U"), "NL", "bic"],
    [iban("DbtrAcct", "DE89370400440532013000"), "DE", "iban"],
    [iban("DbtrAcct", "DE00370400440532013000"), undefined, undefined],
    [xml("Dbtr/Nm", "Air France") + agent("DbtrAgt", "VECHNL2U"), undefined, undefined],
  ])("finds the country in %s", async (content, debtor_country, debtor_country_source) => {
    expect(await paymentsOf(one(content))).toMatchObject([
      { debtor_country, debtor_country_source },
    ]);
  });

  it("has its structured references as remittance when it has no free text", async () => {
    const references = xml("Strd/CdtrRefInf/Ref", "RF18") + xml("Strd/RfrdDocInf/Nb", "77");

    expect(await paymentsOf(one(xml("RmtInf", references)))).toMatchObject([
      { remittance: "RF18\n77" },
    ]);
  });

  it.each([
    [xml("PssblDplct", "true"), true],
    [xml("PssblDplct", "false"), false],
    [xml("CpyDplct", "DUPL"), true],
    [xml("CpyDplct", "COPY"), false],
  ])("under a header with %s is a possible duplicate: %s", async (mark, possible_duplicate) => {
    expect(await paymentsOf(appHeader(SENDER, RECEIVER, mark) + one())).toMatchObject([
      { possible_duplicate },
    ]);
  });
});

describe("a return", () => {
  const returned = (...content: string[]) =>
    isoDocument(
      "pacs.004.001.09",
      "PmtRtr",
      xml(
        "TxInf",
        xml("RtrId", "R1"),
        xml("OrgnlInstrId", "P1"),
        amount("OrgnlIntrBkSttlmAmt", "100"),
        amount("RtrdIntrBkSttlmAmt", "95"),
        xml("RtrRsnInf/Rsn/Cd", "AC04"),
        xml("OrgnlTxRef", PARTIES),
        ...content,
      ),
    );

  it("is paid by the original's creditor, in the amount returned", async () => {
    expect(await paymentsOf(returned())).toMatchObject([
      {
        kind: "return",
        reference: "R1",
        original_reference: "P1",
        return_reason: "AC04",
        amount: "95",
        debtor_name: "Fenwick",
        creditor_name: "Alder",
        creditor_account: "A1",
      },
    ]);
  });

  it("with a return chain takes all its parties from there", async () => {
    const chain = xml("RtrChain", agent("Dbtr/Agt", RECEIVER), xml("Cdtr/Pty/Nm", "Alder AG"));

    expect(await paymentsOf(returned(chain))).toMatchObject([
      {
        debtor_name: undefined,
        debtor_bic: RECEIVER,
        creditor_name: "Alder AG",
        creditor_account: undefined,
      },
    ]);
  });
});

it.each([
  isoDocument("pacs.002.001.10", "FIToFIPmtStsRpt", xml("TxInfAndSts/TxSts", "ACSC")),
  isoDocument("pacs.008.001.08", "FIToFICstmrCdtTrf", "only text"),
  isoDocument("camt.053.001.08", "BkToCstmrStmt"),
])("gives no rows for %s", async (message) => {
  expect(await rowsOf(message)).toEqual({ payments: [], statements: [], statement_entries: [] });
});
