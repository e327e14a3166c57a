import { describe, expect, it } from "vitest";
import { MAX_DEPTH } from "../../../../shared/limits.ts";
import { fieldsIn, fin, headers, outcome, read } from "./support.ts";

const places = (text) =>
  fieldsIn(read(text).block4)
    .map(({ path, tag }) => `${path}:${tag}`)
    .sort();
const sequence = (name, ...lines) => [`:16R:${name}`, ...lines, `:16S:${name}`].join("\n");

describe("sequences that nothing marks", () => {
  it("gives each transfer of an MT101 its own B, and its general part to Other", () => {
    const text = fin(
      "101",
      ":20:R",
      ":50H:/1\nA",
      ":30:260102",
      ":21:1",
      ":32B:EUR1,",
      ":21:2",
      ":50H:/2\nB",
    );
    expect(places(text)).toEqual([
      ":20",
      ":30",
      ":50H",
      "B[0]:21",
      "B[0]:32B",
      "B[1]:21",
      "B[1]:50H",
    ]);
  });

  it("tells an MT104's total from its last debit", () => {
    const text = fin("104", ":20:R", ":21:1", ":32B:EUR1,", ":59F:1/A", ":32B:EUR1,");
    expect(places(text)).toEqual([":20", "B[0]:21", "B[0]:32B", "B[0]:59F", "C[0]:32B"]);
  });

  it("leaves a field that is out of order in the open sequence", () => {
    const text = fin("101", ":20:R", ":21:1", ":59:A", ":32B:EUR1,", ":72:B", ":21:2");
    expect(places(text)).toEqual([":20", "B[0]:21", "B[0]:32B", "B[0]:59", "B[0]:72", "B[1]:21"]);
  });

  it("knows a cover by block 3 or by its customers, and by nothing less", () => {
    const transfer = [":20:R", ":52A:VECHNL2U", ":58A:WESRDEHB"];
    const cover = fin("202", ...transfer, ":50K:A", ":52A:AIREGB2L", ":59:B");
    expect(places(cover)).toEqual([":20", ":52A", ":58A", "B[0]:50K", "B[0]:52A", "B[0]:59"]);
    const flagged = `${headers("202", "{119:COV}")}{4:\n:20:R\n-}`;
    const variants = [cover, flagged, fin("202", ...transfer, ":70:A")].map(
      (text) => read(text).variant,
    );
    expect(variants).toEqual(["COV", "COV", undefined]);
  });
});

describe("sequences between 16R and 16S", () => {
  it("keeps one code apart at several depths", () => {
    const link = sequence("LINK", ":20C::RELA//1");
    const text = fin("537", sequence("GENL", link), sequence("STAT", sequence("TRAN", link, link)));
    expect(places(text)).toEqual([
      "GENL[0].LINK[0]:20C",
      "STAT[0].TRAN[0].LINK[0]:20C",
      "STAT[0].TRAN[0].LINK[1]:20C",
    ]);
  });

  it("nests a code that the type lacks, and warns of it", () => {
    const text = fin("541", sequence("GENL", sequence("GENL", ":23G:NEWM")));
    expect(places(text)).toEqual(["GENL[0].GENL[0]:23G"]);
    expect(read(text).warnings).toEqual(["16R (field 2) begins GENL, which this type lacks here"]);
  });

  it.each([
    [
      [":16R:GENL", ":16R:LINK", ":16S:GENL"],
      "unbalanced_sequence",
      "line 4, column 1: 16S ends GENL, but LINK is open",
    ],
    [
      [":23G:NEWM", ":16R:GENL"],
      "unbalanced_sequence",
      "line 3, column 1: 16R begins GENL, which no 16S ends",
    ],
    [[":16R:__proto__"], "invalid_sequence", "line 2, column 1: 16R does not name a sequence"],
  ])("fails %j at its place", (lines, code, message) => {
    expect(outcome(fin("541", ...lines))).toMatchObject({ code, message });
  });

  it("reads sequences as deep as the limit, and refuses one more by name", () => {
    const nested = (levels) =>
      fin("541", `${":16R:A\n".repeat(levels)}:23G:NEWM${"\n:16S:A".repeat(levels)}`);
    expect(places(nested(MAX_DEPTH))[0].split(".")).toHaveLength(MAX_DEPTH);
    expect(outcome(nested(MAX_DEPTH + 1))).toMatchObject({
      code: "too_deep",
      message: "line 102, column 1: 16R passes the limit of 100 levels of nesting",
    });
  });
});

describe("messages that quote fields", () => {
  it("keeps 77E whole, and reads the fields in it apart from the message's own", () => {
    const text = ":20:INNER\n:32A:not standard\n:77E:MORE";
    const document = read(fin("198", ":20:OUTER", ":12:100", `:77E:${text}`));
    expect(document.block4.Other).toMatchObject({
      "20": [{ Reference: "OUTER" }],
      "77E": [{ Text: text, quoted: { Other: { "20": [{ Reference: "INNER" }] } } }],
    });
    expect(document.warnings).toBeUndefined();
  });

  it("reads the original's fields after a cancellation's own", () => {
    const { Other } = read(
      fin("192", ":20:OWN", ":11S:103\n260102", ":20:ORIGINAL", ":32A:260102EUR5,"),
    ).block4;
    expect(Other["20"]).toEqual([{ Reference: "OWN" }, { Reference: "ORIGINAL" }]);
    expect(Other["32A"][0].Amount).toBe("5");
  });

  it("only warns of an excerpt that leaves a sequence open", () => {
    const document = read(fin("595", ":20:OWN", ":16R:GENL", ":23G:NEWM"));
    expect(document.block4.GENL).toEqual([{ "23G": [{ Function: "NEWM" }] }]);
    expect(document.warnings).toEqual(["16R (field 2) begins GENL, which no 16S ends"]);
  });
});
