import { describe, expect, it } from "vitest";
import { mt, paymentsOf, RECEIVER, rowsOf, SENDER } from "../../../support/business.ts";

const UETR = "5b0e6c1a-7d42-4f3e-9a61-0c8d2e4f7b19";
const PARTIES = [":50K:/111\nALDER TEXTILES", ":59:/222\nFENWICK FOODS"];
const mt103 = (...more: string[]) =>
  mt("103", [":20:P1", ":23B:CRED", ":32A:260302EUR10,5", ...PARTIES, ...more]);

describe("a single transfer", () => {
  it("has the sender and the receiver as agents when it names no others", async () => {
    expect(await paymentsOf(mt103())).toMatchObject([
      { debtor_agent: SENDER, creditor_agent: RECEIVER, debtor_country: undefined },
    ]);
  });

  it.each([
    [":57A:/999\nPILACHLU", "PILACHLUXXX"],
    [":57C://SC402715", "402715"],
    [":57D://FW021000021\nHUDSON TRUST", "021000021"],
    [":57D:HUDSON TRUST\nNEW YORK", "HUDSON TRUST"],
    [":57B:LEEDS", undefined],
    [":57A:not a code", undefined],
  ])("takes the agent in %j, and then never the receiver", async (field, creditor_agent) => {
    const message = mt("103", [":20:P1", ":32A:260302EUR1,", PARTIES[0], field, PARTIES[1]]);

    expect(await paymentsOf(message)).toMatchObject([{ creditor_agent }]);
  });

  it("takes no passport number for an account, and joins a name that was cut", async () => {
    const debtor = ":50F:CCPT/DE/C01X00T47\n1/NORDDEUTSCHE HAFEN UND LAGERHAUSG\n1/ESELLSCHAFT";

    expect(await paymentsOf(mt("103", [":20:P1", ":32A:260302EUR1,", debtor]))).toMatchObject([
      { debtor_account: undefined, debtor_name: "NORDDEUTSCHE HAFEN UND LAGERHAUSGESELLSCHAFT" },
    ]);
  });

  it.each([
    [":32A:260230EUR10,5", { value_date: undefined, currency: "EUR", amount: "10.5" }],
    [":32A:260302EURTEN", { amount: undefined }],
    [":32A:260302EUR0,0000000001", { value_date: "2026-03-02", amount: undefined }],
  ])("is kept with %s, and the amount in 33B does not stand in", async (field, expected) => {
    expect(await paymentsOf(mt("103", [":20:P1", field, ":33B:USD12,", ...PARTIES]))).toMatchObject(
      [{ reference: "P1", instructed_amount: "12", ...expected }],
    );
  });

  it.each([
    ["RETN", "return"],
    ["REJT", "rejection"],
  ])("with /%s/ is a %s", async (code, kind) => {
    expect(await paymentsOf(mt103(`:72:/${code}/59\n/AC04/\n/MREF/P0\n/TREF/E0`))).toMatchObject([
      { kind, return_reason: "AC04", original_reference: "P0", end_to_end_id: "E0" },
    ]);
  });

  it.each([
    ["{PDE:}", true],
    ["{PDM:1213260302WESRDEHBAXXX0001000001}", true],
    ["{CHK:123456789ABC}", false],
  ])("with the trailer %s is a possible duplicate: %s", async (block5, possible_duplicate) => {
    expect(await paymentsOf(mt("103", [":20:P1"], { block5 }))).toMatchObject([
      { possible_duplicate },
    ]);
  });

  it.each(["0", "1"])("gives no row as the copy in an ACK or NAK (451:%s)", async (verdict) => {
    const answer = `{1:F21WESRDEHBAXXX0001000001}{4:{177:2603020900}{451:${verdict}}}`;

    expect((await rowsOf(answer + mt103())).payments).toEqual([]);
  });
});

describe("a batch", () => {
  it("MT101 lends its date and debtor to transactions that have none", async () => {
    const message = mt(
      "101",
      [
        ":20:B1\n:28D:1/1\n:50H:/111\nALDER TEXTILES\n:30:260303",
        ":21:T1\n:32B:EUR1,\n:59:/222\nFENWICK FOODS\n:70:/ROC/E1\n:71A:SHA",
        ":21:T2\n:32B:GBP2,\n:50G:/333\nALDRDEHB\n:52A:PILACHLU\n:59:/444\nDUNMORE\n:71A:BEN",
      ],
      { block3: `{121:${UETR}}` },
    );
    const both = {
      kind: "transfer_request",
      value_date: "2026-03-03",
      message_reference: "B1",
      uetr: UETR,
    };

    expect(await paymentsOf(message)).toMatchObject([
      {
        ...both,
        reference: "T1",
        end_to_end_id: "E1",
        debtor_name: "ALDER TEXTILES",
        debtor_agent: RECEIVER,
      },
      {
        ...both,
        end_to_end_id: "T2",
        debtor_name: undefined,
        debtor_account: "333",
        debtor_agent: "PILACHLUXXX",
      },
    ]);
  });

  it("MT102 takes the date from its settlement, but never the total", async () => {
    const message = mt("102", [
      ":20:B1\n:23:CREDIT\n:50K:ALDER TEXTILES\n:71A:OUR",
      ":21:T1\n:32B:EUR1,\n:59:FENWICK FOODS",
      ":21:T2\n:59:DUNMORE",
      ":32A:260304EUR3,",
    ]);
    const both = { value_date: "2026-03-04", debtor_name: "ALDER TEXTILES", charge_bearer: "DEBT" };

    expect(await paymentsOf(message)).toMatchObject([
      { ...both, amount: "1" },
      { ...both, amount: undefined },
    ]);
  });

  it("MT203 has a transfer for each reference", async () => {
    const message = mt("203", [
      ":19:3,\n:30:260305\n:52A:PILACHLU",
      ":20:T1\n:21:NONREF\n:32B:CHF1,\n:58A:VECHNL2U",
      ":20:T2\n:21:R2\n:32B:CHF2,\n:58A:MURBAT2G",
    ]);
    const both = { kind: "bank_transfer", value_date: "2026-03-05", debtor_bic: "PILACHLUXXX" };

    expect(await paymentsOf(message)).toMatchObject([
      { ...both, reference: "T1", end_to_end_id: undefined, amount: "1", creditor_country: "NL" },
      { ...both, reference: "T2", end_to_end_id: "R2", amount: "2", creditor_country: "AT" },
    ]);
  });

  it.each([
    ["AUTH", "direct_debit", "FENWICK FOODS", RECEIVER, SENDER],
    ["RFDD", "direct_debit_request", "FENWICK FOODS", RECEIVER, RECEIVER],
    ["RTND", "return", "ALDER TEXTILES", RECEIVER, SENDER],
  ])(
    "MT104 with %s is a %s that %s pays",
    async (code, kind, debtor_name, debtor_agent, creditor_agent) => {
      const message = mt("104", [
        `:20:B1\n:23E:${code}\n:30:260306\n${PARTIES[0]}`,
        `:21:T1\n:32B:EUR1,\n${PARTIES[1]}`,
        ":32B:EUR9,",
      ]);

      expect(await paymentsOf(message)).toMatchObject([
        { kind, debtor_name, debtor_agent, creditor_agent, amount: "1" },
      ]);
    },
  );
});

describe("a transfer between banks", () => {
  it.each(["202", "205"])("MT%s is a cover by its content, between the banks", async (type) => {
    const message = mt(type, [
      ":20:C1\n:21:P1\n:32A:260302EUR10,\n:58A:VECHNL2U",
      `${PARTIES[0]}\n:52A:MURBAT2G\n:57A:PILACHLU\n${PARTIES[1]}\n:70:/ROC/E1\nINVOICE 7\n:33B:USD11,`,
    ]);

    expect(await paymentsOf(message)).toMatchObject([
      {
        kind: "cover",
        end_to_end_id: "P1",
        debtor_bic: SENDER,
        debtor_country: "DE",
        creditor_bic: "VECHNL2UXXX",
        creditor_agent: RECEIVER,
        covered_debtor_name: "ALDER TEXTILES",
        covered_creditor_name: "FENWICK FOODS",
        remittance: "INVOICE 7",
        instructed_amount: undefined,
      },
    ]);
  });

  it("MT200 moves the sender's own money", async () => {
    const message = mt("200", [":20:O1\n:32A:260302EUR10,\n:53B:/555\n:57A:VECHNL2U"]);

    expect(await paymentsOf(message)).toMatchObject([
      {
        debtor_bic: SENDER,
        debtor_account: "555",
        creditor_bic: SENDER,
        creditor_agent: "VECHNL2UXXX",
      },
    ]);
  });
});
