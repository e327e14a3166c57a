import { describe, expect, it } from "vitest";
import { entriesOf, mt, mt940, paymentsOf, rowsOf } from "../../../support/business.ts";

const statement = (account, value) => [
  ":20:S1",
  `:25:${account}`,
  ":60F:C260301EUR0,",
  `:61:260302C${value},NTRFNONREF`,
  `:62F:C260302EUR${value},`,
];

describe("what banks send beside the standard", () => {
  it("gives each statement in one envelope its own account and entries", async () => {
    const rows = await rowsOf(mt("940", [...statement("A1", 5), ...statement("B2", 7)]));
    expect(rows.statements).toMatchObject([
      { account: "A1", entry_sum: "5", reconciles: true },
      { account: "B2", entry_sum: "7", reconciles: true },
    ]);
    expect(rows.statement_entries).toMatchObject(
      rows.statements.map(({ id, account }) => ({ statement_id: id, account })),
    );
  });

  it("tells apart messages that differ only in a further statement", async () => {
    const id = async (value) =>
      (await rowsOf(mt("940", [...statement("A1", 5), ...statement("B2", value)]))).statements[1]
        .id;
    expect(await id(7)).not.toBe(await id(8));
  });

  it("reads a statement's account that has a slash before it", async () => {
    const [entry] = await entriesOf(mt("940", statement("/PL61109010140000071219812874", 5)));
    expect(entry.account).toBe("PL61109010140000071219812874");
  });

  it("ends a counterparty's name at its account and its bank", async () => {
    const information = ":86:/REMI/RENT/ORDP//NAME/ALDER/AC/0042/ORDB//BIC/MURBAT2G/TRN/77";
    expect(await entriesOf(mt940(":61:260302C5,NTRFNONREF", information))).toMatchObject([
      {
        counterparty_name: "ALDER",
        counterparty_account: "0042",
        counterparty_agent: "MURBAT2GXXX",
      },
    ]);
  });

  it("reads subfields after a tilde, without their filler", async () => {
    const information = ":86:020\n:86:020~00TR~20CZYNSZ~21\xff\n~290042~32OLCHA~33\u02d9~38PL0042";
    expect(
      await entriesOf(mt940(":61:260302C5,NTRFNONREF", information, ":62F:C260302EUR5,")),
    ).toMatchObject([
      { counterparty_name: "OLCHA", counterparty_account: "PL0042", remittance: "CZYNSZ" },
    ]);
  });

  it.each([
    ["/INV/2026-03/0042//0043-1///ROC/AB1\n2C", "AB12C", "/INV/2026-03/0042//0043-1"],
    [`/ROC/${"A".repeat(30)}\nBC///INV/7`, `${"A".repeat(30)}BC`, "/INV/7"],
    [`/ROC/${"A".repeat(30)}\nRENT FOR MARCH`, "A".repeat(30), "RENT FOR MARCH"],
    ["/ROC/AB1\n2C", "AB1", "2C"],
  ])("follows the customer's reference in %j over a full line", async (text, id, remittance) => {
    const [payment] = await paymentsOf(mt("103", [":20:P1", `:70:${text}`]));
    expect([payment.end_to_end_id, payment.remittance]).toEqual([id, remittance]);
  });

  it("reads a debtor in field 50, and an account that lacks its slash", async () => {
    const fields = [":20:P1", ":32A:260302EUR5,", ":50:/0042\nALDER", ":59:723491524\nBIRCH"];
    expect(await paymentsOf(mt("103", fields))).toMatchObject([
      {
        debtor_name: "ALDER",
        debtor_account: "0042",
        creditor_name: "BIRCH",
        creditor_account: "723491524",
      },
    ]);
  });

  it("lends an endless address to a large batch in linear time", async () => {
    const debtor = `:50H:/0042\nALDER${"\nLINE".repeat(200_000)}`;
    const transfers = Array(10_000).fill(":21:T\n:32B:EUR1,\n:59:BIRCH\n:71A:SHA");
    const payments = await paymentsOf(mt("101", [":20:P1", debtor, ":30:260302", ...transfers]));
    expect([payments.length, payments.at(-1).debtor_name]).toEqual([10_000, "ALDER"]);
  });

  it.each([
    ["101", []],
    ["102", [":32A:260302EUR6,"]],
    ["104", [":32B:EUR6,"]],
  ])("keeps each transaction of an MT%s that lacks its reference", async (type, total) => {
    const transfer = (value) => `:32B:EUR${value},\n:59:/${value}\nBIRCH\n:71A:SHA`;
    const fields = [":20:P1", transfer(1), ":21:T2", transfer(2), transfer(3), ...total];
    const payments = await paymentsOf(mt(type, fields));
    expect(payments.map(({ amount }) => amount)).toEqual(["1", "2", "3"]);
  });

  it("closes a run of days with the last balance", async () => {
    const day = [":60F:C260302EUR5,", ":61:260303C1,NTRFNONREF", ":62F:C260303EUR6,"];
    const { statements } = await rowsOf(mt("940", [...statement("A1", 5), ...day]));
    expect(statements).toMatchObject([{ closing_balance: "6", reconciles: true }]);
  });

  it("takes no account for a bank's name", async () => {
    const fields = [":20:P1", ":32A:260302USD5,", ":58D://FW021000021\n/0042\nBIRCH BANK"];
    expect(await paymentsOf(mt("202", fields))).toMatchObject([{ creditor_name: "BIRCH BANK" }]);
  });
});
