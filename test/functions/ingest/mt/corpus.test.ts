import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { corpusFiles, REFERENCE_DATA, referencePath } from "../../../support/corpus.ts";
import { differences } from "./prowide.ts";
import { fieldsIn, outcomes } from "./support.ts";

/** Each place where we mean to differ from Prowide Core, as `file: what`. */
const DELIBERATE = {
  "An impossible date is no date: the text is kept beside the other components.": [
    "940-prowide-2.fin: 61",
  ],
  "The text does not fit its format, so it is kept whole. Prowide cuts it by position.": [
    "020-prowide-1.fin: 259",
    "020-prowide-5.fin: 255",
    "300-prowide-2.fin: 22C",
    "mixed-composed-1.rje: 259",
  ],
  "The format has any letter for the mark. Prowide takes only C and D.": [
    "202-plasmatic-7.fin: 57B",
  ],
  "An ACK comes from the network. Prowide gives it a sender when a message follows it.": [
    "ACK-prowide-1.fin: sender",
    "ACK-prowide-2.fin: sender",
    "ACK-prowide-3.fin: sender",
    "ACK-prowide-4.fin: sender",
    "ACK-prowide-10.fin: sender",
    "103-prowideex-2.dos: sender",
  ],
  "Block 1 has an 11-character BIC. Prowide adds the session's first digit to it.": [
    "103-prowideex-2.dos: receiver",
    "103-prowideex-2.dos: attached receiver",
  ],
};

const caseOf = (name) => outcomes(readFileSync(referencePath("cases", name), "utf8"));

describe.skipIf(!REFERENCE_DATA)("the corpus (needs WIREHOUSE_REFERENCE_DATA)", () => {
  it("reads every message as Prowide Core does, but for the listed differences", () => {
    const files = [...corpusFiles("mt"), ...corpusFiles("batches")];
    const found = new Map();
    for (const file of files) {
      const readings = readFileSync(file.replace(/\.\w+$/, ".expected.json"), "utf8");
      const expected = [JSON.parse(readings)].flat();
      const documents = outcomes(readFileSync(file, "utf8"));
      expect(
        documents.map((each) => each.format),
        file,
      ).toEqual(expected.map(() => "mt"));
      for (const [index, document] of documents.entries()) {
        for (const { what, detail } of differences(document, expected[index])) {
          found.set(`${basename(file)}: ${what}`, detail);
        }
      }
    }
    expect(files).toHaveLength(211);
    expect([...found.keys()].sort(), [...found].join("\n")).toEqual(
      Object.values(DELIBERATE).flat().sort(),
    );
  });

  it("finds in each bank's export the statements and entries that the manifest counts", () => {
    const manifest = readFileSync(referencePath("corpus", "MANIFEST.tsv"), "utf8");
    const rows = [
      ...manifest.matchAll(/^(mt940-statements\S+).*\t(\d+) statements; (\d+) entries/gm),
    ];
    for (const [, file, statements, entries] of rows) {
      const documents = outcomes(readFileSync(referencePath("corpus", file), "latin1"));
      const type = basename(file).slice(0, 3);
      expect(
        documents.map((each) => each.message_type),
        file,
      ).toEqual(Array(Number(statements)).fill(type));
      const lines = documents.flatMap(({ block4 }) => block4.Loop_61 ?? []);
      expect(lines.filter((line) => line["61"][0].Amount).length, file).toBe(Number(entries));
      const unread = documents
        .flatMap(({ block4 }) => fieldsIn(block4))
        .filter(({ tag, components }) => tag !== "NS" && components.Unparsed && !components.Amount);
      expect(
        unread.map(({ tag }) => tag),
        file,
      ).toEqual(file.endsWith("940-cmxl-2.sta") ? ["62F"] : []);
    }
    expect(rows).toHaveLength(44);
  });

  it("gives mt910.fin its countries and its amount", () => {
    const [{ block4 }] = caseOf("mt910.fin");
    expect(block4.Other).toMatchObject({
      "50K": [{ country_code: ["CH"] }],
      "56D": [{ country_code: ["PH"] }],
      "32A": [{ Date: "2018-09-19", Currency: "CHF", Amount: "1000000000.00" }],
    });
  });

  it("gives mt541.fin its three parties", () => {
    const [document] = caseOf("mt541.fin");
    const parties = document.block4.SETDET[0].SETPRTY;
    expect(document).toMatchObject({ sender: "ICBKCNBJBJM", receiver: "ABNACHZ8XXX" });
    expect(parties.map((party) => party["97A"]?.SAFE[0].Account_Number)).toEqual([
      undefined,
      "123456789",
      undefined,
    ]);
    expect(parties[2]["95P"].PSET[0]).toMatchObject({
      Identifier_Code_Bank_Code: "INSE",
      Identifier_Code_Country_Code: "CH",
      Identifier_Code_Location_Code: "ZZ",
    });
  });

  it("passes the traps of mt940-traps.sta", () => {
    const [first, second, ...rest] = caseOf("mt940-traps.sta");
    const { Other, Loop_61 } = first.block4;
    expect(Loop_61.map((line) => line["61"][0])).toMatchObject([
      {
        Debit_Credit_Mark: "D",
        Amount: "33.95",
        Entry_Date: "2025-12-30",
        Reference_for_the_Account_Owner: "INV/77",
        Reference_of_the_Account_Servicing_Institution: "BK/2026/1",
      },
      { Debit_Credit_Mark: "RC", Amount: "100" },
      { Debit_Credit_Mark: "RD", Amount: "0.5" },
    ]);
    expect(Loop_61.map((line) => line["86"]?.[0].Narrative.split("\n").length)).toEqual([
      3,
      1,
      undefined,
    ]);
    expect([Other["25"], Other["86"].length]).toEqual([[{ Account: "0012345678" }], 1]);
    expect([second.block4.Loop_61, first.warnings, rest]).toEqual([undefined, undefined, []]);
  });
});
