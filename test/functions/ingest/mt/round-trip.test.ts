import { describe, expect, it } from "vitest";
import { seeded } from "../../../../cli/generate/random.ts";
import { mtType } from "../../../../functions/flatten/standards/mt.ts";
import { FORMATS, LAYOUTS, sampleField, sampleMessage } from "./samples.ts";
import { fieldsIn, fin, headers, read } from "./support.ts";

const isDerived = (tag, name) =>
  /^[a-z]|^(?:Identifier_Code|BIC)_/.test(name) || (tag === "50F" && name === "Account");

/** A field on one line, so that two lists of them can be sorted and compared. */
function described({ path, tag, qualifier, components }) {
  const own = Object.entries(components).filter(([name]) => !isDerived(tag, name));
  return `${path} ${tag} ${qualifier} ${JSON.stringify(own)}`;
}

describe("generated messages", () => {
  it("has 662 field options and 271 types, five of whose variants have layouts too", () => {
    expect([FORMATS.size, LAYOUTS.size]).toEqual([662, 271 + 5]);
  });

  it("reads back every option's components", () => {
    const random = seeded(1);
    for (const tag of FORMATS.keys()) {
      for (let round = 0; round < 12 && tag !== "16R" && tag !== "16S"; round++) {
        const sample = { ...sampleField(random, tag), path: "" };
        const system = /^\d{3}$/.test(tag);
        const document = read(
          system
            ? `${headers("096")}{4:{${tag}:${sample.text}}}`
            : fin("199", `:${tag}:${sample.text}`),
        );
        expect(fieldsIn(document.block4).map(described), sample.text).toEqual([described(sample)]);
      }
    }
  });

  it("puts every field of every layout in its sequence, with no warning", () => {
    const random = seeded(2);
    for (const key of LAYOUTS.keys()) {
      for (let round = 0; round < 8; round++) {
        const { text, fields } = sampleMessage(random, key, round === 0);
        const document = read(text);
        const [found, wanted] = [fieldsIn(document.block4), fields].map((list) =>
          list.map(described).sort(),
        );
        expect({ key, found, warnings: document.warnings }).toEqual({ key, found: wanted });
      }
    }
  });

  it("gives each component the column type of its format", () => {
    const typeOf = (type) => {
      if (/^\d+d$/.test(type)) return "NUMERIC";
      return /^(?:YY)*MMDD$/.test(type) ? "DATE" : /^HHMM/.test(type) ? "TIME" : "STRING";
    };
    for (const [tag, format] of FORMATS) {
      for (const [, name, type] of format.matchAll(/<(\w+):([^>]+)>/g)) {
        expect(mtType(["block4", "Other", tag, name]), `${tag} ${name}`).toBe(typeOf(type));
      }
    }
  });
});
