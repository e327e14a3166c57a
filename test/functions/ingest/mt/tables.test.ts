import { describe, expect, it } from "vitest";
import { REFERENCE_DATA } from "../../../support/corpus.ts";
import { referenceTable } from "./reference.ts";
import { FORMATS, LAYOUTS, layoutItems } from "./samples.ts";
import { fieldsIn, fin, headers, read } from "./support.ts";

/** Options whose components we name otherwise than the reference does. */
const RENAMED = {
  "Numbered lines are one text, and are also given by their meaning.": ["50F", "59F"],
  "Payments from before 2003, and some since, have an account in field 50.": ["50"],
  "A list of codes is one text.": ["345", "346", "347"],
  "The reference has no real name for them, or calls a day of the year a date.": [
    "172",
    "179",
    "199",
    "422",
    "425",
    "999",
  ],
};

/** Layouts that we have wider than the reference does. */
const WIDENED = {
  "The reference has a group for each alternative in a system message. We have optional fields.":
    "020 021 022 023 052 061 066 071 073 082 083".split(" "),
  "Every statement has its lines as a loop, and room for what banks add.": [
    "608",
    "940",
    "942",
    "950",
    "970",
    "972",
  ],
};

const key = (name) => name.toLowerCase().replace(/[^a-z]/g, "");

/** A text in a format of the reference, with every optional part. Its digits make dates and times. */
function filled(format) {
  const fill = (_, length, fixed, set) => {
    const size = fixed ? Number(length) : 1;
    if (set === "n") return length === "8" && fixed ? "20200101" : "01".repeat(size).slice(0, size);
    return (
      { d: "1,5", e: " ", x: fixed && size === 1 ? "+" : "x".repeat(size) }[set] ?? "C".repeat(size)
    );
  };
  return format
    .replace(/(?:\d+|\bn)\*|[[\]()]|\.\.\./g, " ")
    .replace(/(\d+)(!)?([a-z])/g, (...match) => fill(...match).replace(" ", "_"))
    .replaceAll(" ", "")
    .replaceAll("_", " ")
    .replaceAll("$", "\n");
}

/** A layout as the reference lists it: a line for each sequence and field, with its depth. */
function listed(items, depth = 0) {
  return items.flatMap(({ name, tags, items: inner, optional, repeats }) => [
    `${depth} ${tags?.toSorted() ?? name} ${optional ? "O" : "M"} ${repeats ? "Y" : "N"}`,
    ...listed(inner ?? [], depth + 1),
  ]);
}

function listedInReference(rows) {
  return rows
    .filter(({ tags, kind }) => kind && tags !== "16R" && tags !== "16S")
    .map((row) => {
      const path = row.sequence_path.split("/").filter(Boolean);
      if (row.kind !== "sequence")
        return `${path.length} ${row.tags.split("|").sort()} ${row.status} ${row.repeatable}`;
      const name = row.block_name || path.at(-1).replace(/^(?:_|Loop).*/, "");
      return `${path.length - 1} ${name} ${row.status} ${row.repeatable}`;
    });
}

describe.skipIf(!REFERENCE_DATA)("the reference tables (needs WIREHOUSE_REFERENCE_DATA)", () => {
  it("reads a text in each of their formats, into components of the same names", () => {
    const rows = referenceTable("mt-field-formats.tsv");
    expect([...FORMATS.keys()].sort()).toEqual(rows.map(({ tag }) => tag).sort());
    const renamed = [];
    for (const { tag, format, component_names } of rows.filter(({ tag }) => !/^16[RS]/.test(tag))) {
      const text = filled(format);
      const system = /^\d{3}$/.test(tag);
      const document = read(
        system ? `${headers("096")}{4:{${tag}:${text}}}` : fin("199", `:${tag}:${text}`),
      );
      expect(fieldsIn(document.block4)[0].components.Unparsed, tag).toBeUndefined();
      const ours = [...FORMATS.get(tag).matchAll(/<(\w+):/g)].map(([, name]) => key(name));
      const theirs = component_names.split("|").filter((name) => name && name !== "Qualifier");
      if (`${[...new Set(ours)]}` !== `${[...new Set(theirs.map(key))]}`) renamed.push(tag);
    }
    expect(renamed.sort()).toEqual(Object.values(RENAMED).flat().sort());
  });

  it("has each of their layouts, item for item", () => {
    const rows = referenceTable("mt-message-structures.tsv");
    const keys = [...new Set(rows.map(({ mt }) => mt))];
    const unstructured = ["035", "043", "048", "049", "096"];
    expect([...LAYOUTS.keys()].sort()).toEqual([...keys, ...unstructured].sort());
    const widened = Object.values(WIDENED).flat();
    for (const mt of keys.filter((each) => !widened.includes(each))) {
      const reference = listedInReference(rows.filter((row) => row.mt === mt));
      expect(listed(layoutItems(mt)), mt).toEqual(reference);
    }
  });
});
