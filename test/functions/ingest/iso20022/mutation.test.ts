import * as fc from "fast-check";
import { expect, it } from "vitest";
import { generateIso20022 } from "../../../../cli/generate/iso20022.ts";
import { seeded } from "../../../../cli/generate/random.ts";
import { findXmlMessage, parseIso20022 } from "../../../../functions/ingest/iso20022/index.ts";
import { InputError } from "../../../../shared/errors.ts";
import { appHeader, DECLARATION, transfer, xml } from "../../../support/iso20022.ts";

const SPLINTERS = [
  ..."<>&\"'/\n\0\ud800",
  ...[
    "<!--",
    "-->",
    "<![CDATA[",
    "]]>",
    "<?",
    "<!DOCTYPE a>",
    "<Document>",
    "</Document>",
    "<Envlp>",
  ],
  ...[DECLARATION, appHeader("WESRDEHB", "AIREGB2L"), transfer("M1"), "<AppHdr/>", "<PmtRtr/>"],
];

const message = fc
  .nat()
  .map((seed) => generateIso20022(seeded(seed), seed).replace(DECLARATION, ""));
const sample = fc
  .tuple(fc.array(message, { minLength: 1, maxLength: 3 }), fc.boolean())
  .map(([messages, wrapped]) => (wrapped ? xml("Batch", ...messages) : messages.join("\n")));
const edit = fc.record({
  at: fc.nat(),
  betweenTags: fc.boolean(),
  removed: fc.constantFrom(0, 0, 1, 7, 300),
  inserted: fc.constantFrom("", ...SPLINTERS),
});
const mutated = fc.tuple(sample, fc.array(edit, { maxLength: 3 })).map(([original, edits]) =>
  edits.reduce((text, { at, betweenTags, removed, inserted }) => {
    const place = betweenTags ? text.indexOf(">", at % text.length) + 1 : at % text.length;
    return text.slice(0, place) + inserted + text.slice(place + removed);
  }, original),
);

it("gives a damaged message either readings that stand alone or a located error", async () => {
  const outcomes = new Set();
  const check = (text) => {
    let readings;
    try {
      readings = parseIso20022(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.position.line).toBeLessThanOrEqual(text.split("\n").length);
      expect(error.position.column).toBeGreaterThan(0);
      outcomes.add(error.code);
      return;
    }
    outcomes.add(readings.length > 1 ? "several" : "one");
    for (const reading of readings) expect(parseIso20022(reading.raw)).toEqual([reading]);
  };
  await fc.assert(fc.property(mutated, check), { seed: 20022, numRuns: 1500 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["one", "several", "invalid_xml"]));
});

it("drops only padding from damaged text, and never takes back a cut", async () => {
  const check = (text, seen) => {
    let from = 0;
    for (let span = findXmlMessage(text, 0, true); span; span = findXmlMessage(text, from, true)) {
      expect(span.end).toBeGreaterThan(span.start);
      expect(text.slice(from, span.start).replaceAll("\0", "").trim()).toBe("");
      const early = text.slice(0, Math.max(from, span.end + seen));
      expect(findXmlMessage(early, from, false) ?? span).toEqual(span);
      from = span.end;
    }
    expect(text.slice(from).replaceAll("\0", "").trim()).toBe("");
  };
  const near = fc.integer({ min: -50, max: 200 });
  await fc.assert(fc.property(mutated, near, check), { seed: 20022, numRuns: 1500 });
});

// Work that grew with the square of these sizes would not end.
it.each(["<", "<a ", "<!--", "<![CDATA[", "<?xml ", `${DECLARATION}<a><!--`, "<a/><!--x-->", "&"])(
  "gets through a megabyte of %j",
  (piece) => {
    const text = piece.repeat(1e6 / piece.length);
    let end = 0;
    while (end < text.length) end = findXmlMessage(text, end, true).end;
    expect(() => parseIso20022(text)).toThrow(InputError);
  },
  30_000,
);
