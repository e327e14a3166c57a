import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { generateMt } from "../../../cli/generate/mt.ts";
import { seeded } from "../../../cli/generate/random.ts";
import { parseMt } from "../../../functions/ingest/mt/index.ts";
import { ibanCountry } from "../../../shared/countries/index.ts";

const generate = (seed) => {
  const random = seeded(seed);
  return Array.from({ length: 300 }, (_, serial) => generateMt(random, serial));
};

/** In cents, the closing balance less the opening balance and the entries. */
function imbalance({ block4: { Other, Loop_61 } }) {
  const cents = ({ Amount, D_C_Mark, Debit_Credit_Mark = D_C_Mark }) =>
    Math.round(Amount * 100) * (["D", "RC"].includes(Debit_Credit_Mark) ? -1 : 1);
  const entries = Loop_61.reduce((sum, line) => sum + cents(line["61"][0]), 0);
  return cents(Other["62F"][0]) - cents(Other["60F"][0]) - entries;
}

describe("generated MT messages", () => {
  const readings = generate(1).map(parseMt);
  const documents = readings.map(({ document }) => document);

  it("are of several types, each with its own reference, and read without a warning", () => {
    const kinds = new Set(documents.map((each) => each.message_type + (each.variant ?? "")));
    expect([...kinds].sort().join(" ")).toBe("101 103 202 202COV 541 543 900 910 940");
    expect(new Set(readings.map(({ reference }) => reference)).size).toBe(300);
    expect(documents.flatMap(({ warnings }) => warnings ?? [])).toEqual([]);
  });

  it("have statements that reconcile, on valid IBANs", () => {
    const statements = documents.filter(({ message_type }) => message_type === "940");
    expect(new Set(statements.map(imbalance))).toEqual(new Set([0]));
    expect(statements.filter(({ block4 }) => !ibanCountry(block4.Other["25"][0].Account))).toEqual(
      [],
    );
  });

  it("depend on the seed alone", () => {
    expect(generate(2)).toEqual(generate(2));
    expect(generate(2)).not.toEqual(generate(3));
  });
});

describe("the MT examples", () => {
  const example = (name) => parseMt(readFileSync(`examples/messages/${name}`, "utf8")).document;

  it("read without a warning", () => {
    const names = readdirSync("examples/messages").filter((name) => name.startsWith("mt"));
    expect(names.map((name) => example(name).warnings)).toEqual(Array(7).fill(undefined));
  });

  it("have one statement that reconciles and one that does not", () => {
    const statements = ["mt940-reconciles.sta", "mt940-entry-missing.sta"].map(example);
    expect(statements.map(imbalance)).toEqual([0, -25000]);
  });
});
