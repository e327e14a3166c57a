import { describe, expect, it } from "vitest";
import { field, fieldsIn, fin, outcomes, read, statement, summary } from "./support.ts";

const LINE = ":61:260102C1,NTRFNONREF";

/** The narratives of a message, each after the path of its sequence. */
const narratives = (text) =>
  fieldsIn(read(text).block4)
    .filter(({ tag }) => tag === "86")
    .map(({ path, components }) => `${path}:${components.Narrative}`)
    .sort();

describe("a statement line", () => {
  it.each([
    ["2601021230C1,NTRFA", { Entry_Date: "2025-12-30" }],
    ["2512300102C1,NTRFA", { Entry_Date: "2026-01-02" }],
    ["2403010229C1,NTRFA", { Entry_Date: "2024-02-29" }],
    ["260102    DD1,NTRFA", { Debit_Credit_Mark: "D", Funds_Code: "D" }],
    ["260102  D1,NTRFA", { Debit_Credit_Mark: "D", Amount: "1" }],
    ["2601020102CR\n30,00N062A", { Funds_Code: "R", Amount: "30.00" }],
    ["260102CR1,NTRFA", { Debit_Credit_Mark: "C", Funds_Code: "R" }],
    ["260102RCR1,NTRFA", { Debit_Credit_Mark: "RC", Funds_Code: "R" }],
    ["260102RD100NTRFA", { Debit_Credit_Mark: "RD", Amount: "100" }],
    ["260102C1,N051", { Amount: "1", Transaction_Type: "N", Identification_Code: "051" }],
    ["260102C1,S   X", { Transaction_Type: "S", Reference_for_the_Account_Owner: "X" }],
    ["260102C1,NTRF//B//1", { Reference_of_the_Account_Servicing_Institution: "B//1" }],
    [
      "260102C1,NTRFA/1/\nB//2",
      { Reference_for_the_Account_Owner: "A/1/", Supplementary_Details: "B//2" },
    ],
  ])("reads %j", (text, components) => {
    expect(field("61", text)).toMatchObject(components);
    expect(field("61", text).Unparsed).toBeUndefined();
  });
});

describe("field 86", () => {
  it("belongs to the line before it, and to the statement where there is none", () => {
    const text = `${statement(":86:a", ":86:b", LINE, LINE, ":86:c")}\n:86:d`;
    expect(narratives(text)).toEqual([":a", ":b", ":d", "Loop_61[1]:c"]);
  });

  it("stays with its line when it is repeated or follows a bank's own field", () => {
    const text = statement(LINE, ":86:a", ":86:b", ":NS:1", LINE, ":NS:2", ":86:c", ":86:d");
    expect(narratives(text)).toEqual([
      "Loop_61[0]:a",
      "Loop_61[0]:b",
      "Loop_61[1]:c",
      "Loop_61[1]:d",
    ]);
  });

  it("is an interim report's own only after the last line has had one", () => {
    const text = fin("942", ":20:R", ":25:1", LINE, ":86:a", ":86:b", LINE, ":86:c", ":86:d");
    expect(narratives(text)).toEqual([":d", "Loop_61[0]:a", "Loop_61[0]:b", "Loop_61[1]:c"]);
  });

  it.each([
    "at 12\n:20:45 in town",
    "at 12\n:25:01",
    "a\n-\nb",
    "a\n-b\n:c",
    "a\n\nb",
    "a {1:b} -}",
  ])("keeps the narrative %j in one statement", (text) => {
    const payload = `${statement(LINE, `:86:${text}`, LINE)}\n-\n${statement()}`;
    const [first, ...rest] = outcomes(payload);
    expect(first.block4.Loop_61.map((line) => line["86"])).toEqual([
      [{ Narrative: text }],
      undefined,
    ]);
    expect(rest).toEqual([read(statement())]);
  });
});

describe("several statements in one message", () => {
  const second = statement(LINE, LINE).replace("0042", "0043");
  const alone = (text) => read(text).block4;

  it.each(["\n", "\n-\n"])("are kept apart in one envelope, after %j", (between) => {
    const { block4, further_statements, warnings } = read(
      fin("940", statement(LINE) + between + second),
    );
    expect([block4, further_statements, warnings]).toEqual([
      alone(statement(LINE)),
      [alone(second)],
      undefined,
    ]);
  });

  it("are kept apart under one reference", () => {
    const document = read(statement(LINE) + second.replace(":20:S1", ""));
    expect(document.block4).toEqual(alone(statement(LINE)));
    expect(document.further_statements).toMatchObject([
      { Other: { "25": [{ Account: "0043" }] }, Loop_61: [{}, {}] },
    ]);
  });
});

describe("an export with no envelope", () => {
  it.each([
    "\n",
    "\n-\n",
    "\n-",
    "\n -\n",
    "\n-----\n",
    "\n-}\n",
    "\n-XXX\n",
    "\n-\x03\n\x01",
    "\n\n$\n",
    "\n\ufeff",
  ])("is split at %j", (between) => {
    for (const text of [statement(LINE), `${statement(LINE)}\n:86:note`]) {
      expect(outcomes(text + between + text + between)).toEqual([read(text), read(text)]);
    }
  });

  it.each(["\n", "\n-\n"])("keeps each bank header with its statement, after %j", (between) => {
    const text = `VECHNL2U\n940\nVECHNL2U\n${statement()}`;
    const document = { ...read(statement()), bank_header: "VECHNL2U\n940\nVECHNL2U" };
    expect(outcomes(text + between + text)).toEqual([document, document]);
  });

  it.each([
    ["940", statement(LINE)],
    ["950", `:950:\n${statement(LINE)}`],
    ["942", `:20:R\n:25:1\n:34F:EUR0,\n:13D:2601021200+0100\n${LINE}`],
    ["941", ":20:R\n:25:1\n:28:1\n:62F:C260102EUR5,"],
    ["unknown_type", ":20:R\n:23B:CRED\n:32A:260102EUR5,"],
  ])("is known as %s by its header or its fields", (type, text) => {
    expect(summary(text)).toEqual([type]);
  });

  it("warns of a statement that was cut short", () => {
    expect(read(statement(LINE).replace(/\n:62F.*/, "")).warnings).toEqual([
      "the statement has no closing balance, so it may be incomplete",
    ]);
  });

  it("fails a statement that lost its start, and text after the last, by themselves", () => {
    const payload = [statement(), statement().slice(7), statement(), "END OF FILE"].join("\n-\n");
    expect(summary(payload)).toEqual(["940", "unknown_format", "940", "unknown_format"]);
  });

  it("groups the lines of an MT950, and one that comes after the closing balance", () => {
    expect(read(fin("950", statement(LINE, LINE), LINE)).block4.Loop_61).toHaveLength(3);
  });

  it("reads 10 MB with 80,000 entries", () => {
    const entry = `${LINE}//0123456789012345\n:86:${"x".repeat(65)}\n${"y".repeat(17)}`;
    const text = statement(Array(80_000).fill(entry).join("\n"));
    expect(text.length).toBeGreaterThan(10_000_000);
    expect(outcomes(text).map(({ block4 }) => block4.Loop_61.length)).toEqual([80_000]);
  });
});
