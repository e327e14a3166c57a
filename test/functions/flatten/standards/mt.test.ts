import { describe, expect, it } from "vitest";
import { isMtField, mtType } from "../../../../functions/flatten/standards/mt.ts";

describe("MT paths", () => {
  it.each([
    ["block4.Loop_61.61.Amount", "NUMERIC"],
    ["block4.GENL.98C.PREP.Date", "DATE"],
    ["attached.block2.Output_Date", "DATE"],
    ["block2.Input_Time", "TIME"],
    ["block4.Other.28C.Statement_Number", "STRING"],
    ["block4.Other.32A.Unparsed", "STRING"],
  ])("types %s as %s", (path, type) => {
    expect(mtType(path.split("."))).toBe(type);
  });

  it.each([
    ["block4.Other.32A", true],
    ["block4.SETDET.SETPRTY.95P.PSET", true],
    ["block4.Loop_61.NS", true],
    ["block4.Loop_61", false],
    ["block4.SETDET.SETPRTY", false],
    ["block4.Other.77E.quoted.GENL", false],
  ])("says whether %s is a field", (path, expected) => {
    expect(isMtField(path.split("."))).toBe(expected);
  });
});
