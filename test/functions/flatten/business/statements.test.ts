import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  amount,
  BOOKED,
  balance,
  camt053,
  entry,
  mt940,
  rowsOf,
  statementsOf,
} from "../../../support/business.ts";
import { isoDocument, xml } from "../../../support/iso20022.ts";

const FIVE = entry("5", "CRDT", BOOKED);

describe("an MT statement", () => {
  it("reconciles to the cent whatever its entries, and is out by any cent added", async () => {
    const cents = fc.bigInt(-(10n ** 12n), 10n ** 12n);
    const written = (value: bigint) =>
      String(value < 0n ? -value : value)
        .padStart(3, "0")
        .replace(/..$/, ",$&");
    const mark = (value: bigint) => (value < 0n ? "D" : "C");
    const property = fc.asyncProperty(
      cents,
      fc.array(cents),
      fc.boolean(),
      async (opening, moves, isOut) => {
        const closing = moves.reduce((sum, move) => sum + move, opening + BigInt(isOut));
        const message = mt940(
          `:60F:${mark(opening)}260301EUR${written(opening)}`,
          ...moves.map((move) => `:61:260302${mark(move)}${written(move)}NTRFNONREF`),
          `:62F:${mark(closing)}260302EUR${written(closing)}`,
        );

        expect(await statementsOf(message)).toMatchObject([
          { entry_count: moves.length, reconciles: !isOut, difference: isOut ? "0.01" : "0" },
        ]);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it("reconciles page by page", async () => {
    expect(
      await statementsOf(mt940(":60M:D260301EUR1,", ":61:260302C3,NTRFR", ":62M:C260302EUR2,")),
    ).toMatchObject([
      {
        statement_number: "42",
        page: 1,
        opening_balance: "-1",
        opening_type: "intermediate",
        closing_type: "intermediate",
        reconciles: true,
      },
    ]);
  });

  it("with an unreadable line keeps the line, and has no verdict", async () => {
    const views = await rowsOf(mt940(":60F:C260301EUR1,", ":61:garbled", ":62F:C260302EUR1,"));

    expect(views.statement_entries).toMatchObject([{ amount: undefined }]);
    expect(views.statements).toMatchObject([
      { entry_count: 1, entry_sum: undefined, reconciles: undefined },
    ]);
  });

  it("takes the currency from whichever balance has one", async () => {
    expect(await statementsOf(mt940(":60F:C2603011,", ":62F:C260302CHF1,"))).toMatchObject([
      { currency: "CHF", reconciles: true },
    ]);
  });
});

describe("an ISO 20022 statement", () => {
  it.each([
    ["OPBD", "CLBD", "final", "final"],
    ["PRCD", "CLBD", "final", "final"],
    ["OPBD", "ITBD", "final", "intermediate"],
    ["ITBD", "ITBD", "intermediate", "intermediate"],
    ["ITBD", "CLBD", "intermediate", "final"],
  ])(
    "runs from %s to %s, past the available balances",
    async (from, to, opening_type, closing_type) => {
      const balances = [
        balance("OPAV", "7"),
        balance(from, "1", "DBIT"),
        balance(to, "4"),
        balance("CLAV", "8"),
      ];

      expect(await statementsOf(camt053(...balances, FIVE))).toMatchObject([
        {
          opening_balance: "-1",
          closing_balance: "4",
          opening_type,
          closing_type,
          reconciles: true,
        },
      ]);
    },
  );

  it("leaves what is not booked out of the sum", async () => {
    const others = ["PDNG", "INFO", "FUTR"].map((code) => entry("9", "DBIT", xml("Sts/Cd", code)));

    expect(
      await statementsOf(camt053(balance("OPBD", "0"), balance("CLBD", "5"), FIVE, ...others)),
    ).toMatchObject([{ entry_count: 4, entry_sum: "5", reconciles: true }]);
  });

  it("has no verdict with one balance only", async () => {
    expect(await statementsOf(camt053(balance("ITBD", "5"), FIVE))).toMatchObject([
      { opening_balance: undefined, closing_balance: "5", entry_sum: "5", reconciles: undefined },
    ]);
  });

  it("never adds one currency to another", async () => {
    const dollars = xml("Ntry", amount("Amt", "5", "USD"), xml("CdtDbtInd", "CRDT"), BOOKED);

    expect(
      await statementsOf(camt053(balance("OPBD", "0"), balance("CLBD", "5"), dollars)),
    ).toMatchObject([{ entry_sum: undefined, difference: undefined, reconciles: false }]);
  });

  it("is one of several in a message, each with its own entries", async () => {
    const report = (account: string) => xml("Rpt", xml("Acct/Id/Othr/Id", account), FIVE, FIVE);
    const { statements, statement_entries } = await rowsOf(
      isoDocument("camt.052.001.02", "BkToCstmrAcctRpt", report("007"), report("008")),
    );
    const [first, second] = statements.map(({ id, account }) => ({ statement_id: id, account }));

    expect(statements).toMatchObject([{ kind: "interim", account: "007" }, { account: "008" }]);
    expect(statement_entries).toMatchObject([first, first, second, second]);
    expect(new Set(statement_entries.map(({ id }) => id)).size).toBe(4);
  });
});
