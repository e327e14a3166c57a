import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { findXmlMessage, parseIso20022 } from "../../../../functions/ingest/iso20022/index.ts";
import { corpusFiles, REFERENCE_DATA, referencePath } from "../../../support/corpus.ts";
import { isoDocument, xml } from "../../../support/iso20022.ts";

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const decoded = (text) =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(
      /&(#?\w+);/g,
      (_, name) => ENTITIES[name] ?? String.fromCodePoint(Number(`0${name.slice(1)}`)),
    );

/** Each leaf and attribute as `path=text`, read by regular expressions and not by saxes. */
function leavesOfXml(text) {
  const leaves = [];
  const path = [];
  const found = (names, value) => {
    const part = names.findIndex((name) => name === "AppHdr" || name === "Document");
    leaves.push(
      `${(part < 0 ? ["envelope", ...names] : names.slice(part)).join("/")}=${decoded(value)}`,
    );
  };
  const tags = /<(\/?)(?:[\w-]+:)?([\w.-]+)([^>]*?)(\/?)>(?=([^<]*)(<\/)?)/g;
  for (const [, closes, name, attributes, empty, content, endTag] of text
    .replace(/<!--.*?-->/gs, "")
    .matchAll(tags)) {
    if (!closes) path.push(name);
    for (const [, key, , value] of attributes.matchAll(/([\w:]+)=(["'])(.*?)\2/gs)) {
      if (!/^xmlns|schemaLocation$/.test(key)) found([...path, key], value);
    }
    if (empty || (!closes && endTag)) found(path, empty ? "" : content);
    if (closes || empty) path.pop();
  }
  return leaves;
}

function leavesOf(part, path) {
  if (typeof part === "string") return [`${path.join("/")}=${part}`];
  if (Array.isArray(part)) return part.flatMap((item) => leavesOf(item, path));
  return Object.entries(part ?? {}).flatMap(([key, value]) =>
    leavesOf(value, key === "value" ? path : [...path, key]),
  );
}

describe.skipIf(!REFERENCE_DATA)("the reference data", () => {
  it.each(corpusFiles("iso20022").map((file) => [basename(file), file]))(
    "%s is one message, with every leaf at its path and no other",
    (name, file) => {
      const text = readFileSync(file, "utf8");
      const { start, end } = findXmlMessage(text, 0, true);
      expect(findXmlMessage(text, end, true)).toBeUndefined();

      const [{ document }, ...others] = parseIso20022(text.slice(start, end));
      const { AppHdr, Document, envelope } = document;
      expect(others).toEqual([]);
      expect(document.message_type).toMatch(new RegExp(`^${name.slice(0, 8)}\\.\\d{3}\\.\\d\\d$`));
      expect(leavesOf({ AppHdr, Document, envelope }, []).sort()).toEqual(leavesOfXml(text).sort());
    },
  );

  it("has no repeating element that is not an array when it occurs once", () => {
    const table = readFileSync(
      referencePath("reference", "iso20022-repeating-elements.tsv"),
      "utf8",
    );
    const rows = table
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split("\t"));
    expect(rows.length).toBeGreaterThan(1000);
    for (const [parent, element, messages] of rows) {
      for (const message of messages.replace("all", "acmt.001").split("|")) {
        const text = isoDocument(`${message}.001.01`, "Root", xml(`${parent}/${element}`, "x"));
        const { Root } = parseIso20022(text)[0].document.Document;
        expect(Root[parent][element], `${parent}/${element} in ${message}`).toEqual(["x"]);
      }
    }
  });
});
