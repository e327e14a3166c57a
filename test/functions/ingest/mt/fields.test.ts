import { describe, expect, it } from "vitest";
import { field, fin, read } from "./support.ts";

describe("a field's components", () => {
  it.each([
    ["20", "A/B//C", { Reference: "A/B//C" }],
    ["20", "  PADDED  ", { Reference: "PADDED" }],
    ["20", "LONGER-THAN-SIXTEEN-CHARACTERS", { Reference: "LONGER-THAN-SIXTEEN-CHARACTERS" }],
    ["25", "10020030/0034567", { Account: "10020030/0034567" }],
    ["48", "21/AFTER B/L DATE", { Days: "21", Narrative: "AFTER B/L DATE" }],
    ["48", "WITHIN 21 DAYS\nOF B/L", { Narrative: "WITHIN 21 DAYS\nOF B/L" }],
    ["59", "/12/34/56\nA/S NORD", { Account: "12/34/56", Name_and_Address: "A/S NORD" }],
    ["53B", "/D/0042/1", { D_C_Mark: "D", Account: "0042/1" }],
    ["53B", "/D0042", { Account: "D0042" }],
    ["57C", "//SC402715", { Account: "/SC402715" }],
    ["97A", ":SAFE//01//02/3", { Account_Number: "01//02/3" }],
    ["95R", ":DEAG/DTCYID/0/9", { Data_Source_Scheme: "DTCYID", Proprietary_Code: "0/9" }],
    ["35B", "/XS/1\nISIN PENDING", { Description: "/XS/1\nISIN PENDING" }],
    ["35B", "ISIN US0378331005 APPLE", { ISIN: "US0378331005", Description: "APPLE" }],
    ["35B", "ISIN US0378331005  \nAPPLE", { ISIN: "US0378331005", Description: "APPLE" }],
    ["35B", "ISIN PENDING ISSUE", { Description: "ISIN PENDING ISSUE" }],
    ["50", "/0042\nALDER", { Account: "0042", Name_and_Address: "ALDER" }],
    ["59", "723491524\nALDER", { Account: "723491524", Name_and_Address: "ALDER" }],
    ["59", "723491524", { Name_and_Address: "723491524" }],
    ["19A", ":SETT//NOK5,", { Currency_Code: "NOK", Amount: "5" }],
    ["19A", ":SETT//NNOK5,", { Sign: "N", Currency_Code: "NOK", Amount: "5" }],
    [
      "13D",
      "2603131104-0530",
      { Date: "2026-03-13", Time: "11:04:00", Sign: "-", Offset: "05:30" },
    ],
    ["11S", "103 \n\n260313", { MT_Number: "103", Date: "2026-03-13" }],
    ["60F", "C26010195000,00", { D_C_Mark: "C", Date: "2026-01-01", Amount: "95000.00" }],
  ])("reads :%s:%j", (tag, text, components) => {
    expect(field(tag, text)).toEqual(components);
  });

  it.each([
    ["1000,00", "1000.00"],
    ["1000,", "1000"],
    ["1000", "1000"],
    ["000000001000,50", "1000.50"],
    ["     12,50", "12.50"],
    ["0000,00", "0.00"],
    [",5", "0.5"],
    ["12345678901234567890,123", "12345678901234567890.123"],
  ])("reads the amount %s as %s", (written, amount) => {
    expect(field("32B", `EUR${written}`).Amount).toBe(amount);
  });

  it("takes two-digit years as 1980 to 2079", () => {
    const dates = ["791231", "800101", "000229"].map((text) => field("30", text).Date);
    expect(dates).toEqual(["2079-12-31", "1980-01-01", "2000-02-29"]);
  });

  it("splits a BIC into its parts", () => {
    expect(field("25P", "1\nVECHNL2U123")).toEqual({
      Account: "1",
      Identifier_Code: "VECHNL2U123",
      Identifier_Code_Bank_Code: "VECH",
      Identifier_Code_Country_Code: "NL",
      Identifier_Code_Location_Code: "2U",
      Identifier_Code_Branch_Code: "123",
    });
  });

  it("gives a structured party's lines by their meaning too", () => {
    const lines = "1/ALDER\n1/TEXTILES\n2/MILL LANE 4\n3/GB/LEEDS\n7/GB/77";
    expect(field("50F", `/0042\n${lines}`)).toEqual({
      Party_Identifier: "/0042",
      Account: "0042",
      Name_and_Address: lines,
      name: "ALDER\nTEXTILES",
      address: "MILL LANE 4",
      town: "LEEDS",
      national_id: "GB/77",
      country_code: ["GB"],
      country_source: "structured",
    });
    expect(field("50F", "1/ALDER\n2/MILL LANE")).toEqual(field("59F", "1/ALDER\n2/MILL LANE"));
  });
});

describe("narrative", () => {
  it.each([
    "A\n:not a tag\n:1:\n:123:",
    "A\n-B\n-\nC",
    "{A} }} {{ -} B",
    "A\n-} IS NOT THE END",
    "YOUR {1:F01WESRDEHBAXXX0001000002}{2:I103VECHNL2UXXXXN} REFERS",
    "SENT AT 09\n:15:30 TODAY",
    "SENT AT\n:15:30",
    "100\n$\n\n  INDENTED",
  ])("keeps %j whole", (text) => {
    expect(read(fin("199", ":20:R", `:79:${text}`)).block4).toEqual({
      Other: { "20": [{ Reference: "R" }], "79": [{ Narrative: text }] },
    });
  });
});

describe("what cannot be read", () => {
  it.each([
    ["32A", "260313EUR1.000,00"],
    ["32A", ""],
    ["20", "TWO\nLINES"],
    ["52A", "NOT A BIC"],
  ])("keeps :%s:%j as it came, with a warning", (tag, text) => {
    expect(read(fin("103", ":23B:CRED", `:${tag}:${text}`))).toMatchObject({
      block4: { Other: { [tag]: [{ Unparsed: text }] } },
      warnings: [`${tag} (field 2) does not fit its format`],
    });
  });

  it("keeps an unknown field", () => {
    expect(read(fin("103", ":99Z:A\nB"))).toMatchObject({
      block4: { Other: { "99Z": [{ Unparsed: "A\nB" }] } },
      warnings: ["99Z (field 1) is not a field of the standard"],
    });
  });

  it("keeps a generic field under its qualifier, or as unqualified", () => {
    expect(read(fin("199", ":98A::SETT//soon", ":98A:20260313")).block4.Other["98A"]).toEqual({
      SETT: [{ Unparsed: ":SETT//soon" }],
      unqualified: [{ Unparsed: "20260313" }],
    });
  });

  it("never rolls an impossible date over, and keeps the amount beside it", () => {
    const { block4, warnings } = read(fin("103", ":32A:260229EUR5,"));
    expect(block4.Other["32A"]).toEqual([
      { Unparsed: "260229EUR5,", Currency: "EUR", Amount: "5" },
    ]);
    expect(warnings).toEqual(["32A (field 1) has an impossible Date, 260229"]);
    expect(field("98C", ":PREP//20260313246000").Time).toBeUndefined();
  });

  it("counts the warnings past the tenth", () => {
    const { warnings } = read(fin("103", ...Array(25).fill(":99Z:A")));
    expect([warnings.length, warnings.at(-1)]).toEqual([11, "and 15 more"]);
  });
});

it.each([
  ["an indented tag", [":20:A", ":50K:ALDER", " :59:BIRCH"], "59"],
  ["lost line breaks", [":20:A:23B:CRED:71A:SHA"], "23B"],
])("a field that hides in another through %s gets a warning", (_, lines, tag) => {
  expect(read(fin("103", ...lines)).warnings).toEqual([
    `:${tag}: does not begin a line, so it was read as text`,
  ]);
});
