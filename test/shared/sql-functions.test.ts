import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { jsonPath, mtFields } from "../../shared/sql-functions.ts";

const party = (bank) => [{ Identifier_Code_Bank_Code: bank }];
const document = {
  block3: { 108: "DESK-7" },
  block4: {
    Other: {
      20: [{ Reference: "R1" }],
      "50K": [{ Account: "0042", country_code: ["NO"] }],
    },
    Loop_21: [{ "50F": [{ Party_Identifier: "/77" }] }, { 50: [{ Name: "Tern AS" }] }],
    SETDET: [{ SETPRTY: [{ "95P": { PSET: party("VPSN") } }, { "95P": { DEAG: party("FJRD") } }] }],
  },
};

describe("jsonPath", () => {
  it.each([
    ["$..PSET..Identifier_Code_Bank_Code", ["VPSN"]],
    ["$.block4.Other['50K'][0].country_code", [["NO"]]],
    ["$..[?@.Account == '0042'].Account", ["0042"]],
    ["$.block9", []],
    ["$.constructor", []],
  ])("selects %s", (path, matches) => {
    expect(jsonPath(document, path)).toEqual(matches);
  });

  it("answers alike whatever order the warehouse keeps members in", () => {
    expect(jsonPath({ b: { n: 2 }, a: { n: 1 } }, "$..n")).toEqual([1, 2]);
  });

  it("reads objects that were made outside its own context", () => {
    expect(jsonPath(runInNewContext("({ a: [{ n: 1 }] })"), "$..n")).toEqual([1]);
  });

  it("says how to write a tag in a path", () => {
    expect(() => jsonPath(document, "$.block4.Other.50K")).toThrow(/cannot read.*\['50K'\]/);
  });
});

describe("mtFields", () => {
  it.each(["50", "50a"])("finds every option of %s at any depth", (tag) => {
    expect(mtFields(document, tag)).toEqual([
      { tag: "50F", Party_Identifier: "/77" },
      { tag: "50", Name: "Tern AS" },
      { tag: "50K", Account: "0042", country_code: ["NO"] },
    ]);
  });

  it.each(["50K", "50k"])("finds only the option that %s names", (tag) => {
    expect(mtFields(document, tag)).toEqual([
      { tag: "50K", Account: "0042", country_code: ["NO"] },
    ]);
  });

  it("gives a generic field's qualifier", () => {
    expect(mtFields(document, "95")).toEqual([
      { tag: "95P", qualifier: "PSET", Identifier_Code_Bank_Code: "VPSN" },
      { tag: "95P", qualifier: "DEAG", Identifier_Code_Bank_Code: "FJRD" },
    ]);
  });

  it("does not take a third digit for an option", () => {
    expect(mtFields(document, "10")).toEqual([]);
    expect(mtFields(document, "108")).toEqual([{ tag: "108", value: "DESK-7" }]);
  });

  it("answers alike whatever order the warehouse keeps members in", () => {
    const block4 = Object.fromEntries(Object.entries(document.block4).reverse());
    expect(mtFields({ block4 }, "50")).toEqual(mtFields(document, "50"));
  });

  it.each([null, "text", 7, []])("finds nothing in %j", (value) => {
    expect(mtFields(value, "20")).toEqual([]);
  });

  it.each(["", "5", ".*", ":50K:"])("refuses the tag '%s'", (tag) => {
    expect(() => mtFields(document, tag)).toThrow(/takes a tag such as/);
  });
});
