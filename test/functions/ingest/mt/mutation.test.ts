import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateMt } from "../../../../cli/generate/mt.ts";
import { seeded } from "../../../../cli/generate/random.ts";
import { InputError } from "../../../../shared/errors.ts";
import { fin, headers, outcome, outcomes, spans, statement } from "./support.ts";

const ACK = "{1:F21WESRDEHBAXXX0001000002}{4:{177:2603131104}{451:0}}";
const LINE = ":61:260102C1,NTRFNONREF\n:86:a";
const SAMPLES = [
  ...Array.from({ length: 20 }, (_, serial) => generateMt(seeded(serial), serial)),
  ...Array(4)
    .fill([ACK, statement(LINE), `BANK\n940\n${statement(LINE)}\n:86:b\n-`])
    .flat(),
  `${headers("021")}{4:{202:0001}${fin("199", ":20:R")}}{5:{CHK:0A}}`,
  fin("198", ":20:R", ":77E:\n:20:Q"),
];
const SCRAPS =
  "{ } -} {1: {4: {5:{ : :20: :16R: :16S:A :77E: :86: / // - $ \n \n: \n- \x03 é \ufeff".split(" ");

const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", " ", ...SCRAPS));
const payload = fc
  .tuple(
    fc.array(fc.constantFrom(...SAMPLES), { minLength: 1, maxLength: 5 }),
    fc.constantFrom("", "\n", "\n$\n"),
    fc.array(edit, { maxLength: 6 }),
  )
  .map(([messages, between, edits]) =>
    edits.reduce((text, [where, length, scrap]) => {
      const at = where % text.length;
      return text.slice(0, at) + scrap + text.slice(at + length);
    }, messages.join(between)),
  );
const check = (predicate) => fc.assert(fc.property(payload, predicate), { seed: 1, numRuns: 600 });

describe("damaged payloads", () => {
  it("give only documents and errors with a place", () => {
    check((text) => {
      for (const { start, end } of spans(text)) {
        const result = outcome(text.slice(start, end));
        if (!(result instanceof InputError)) expect(result.format).toBe("mt");
        else
          expect(result.position?.line).toBeLessThanOrEqual(
            text.slice(start, end).split("\n").length,
          );
      }
    });
  });

  it("lose nothing but padding", () => {
    check((text) => {
      let rest = text;
      for (const { start, end } of spans(text).reverse())
        rest = rest.slice(0, start) + rest.slice(end);
      expect(rest.replaceAll("\x03", "")).toMatch(/^[\s$]*$/);
    });
  });

  it("read the same with CRLF", () => {
    const plain = (text) => outcomes(text).map((each) => each.code ?? each);
    check((text) => {
      expect(plain(text.replaceAll("\n", "\r\n"))).toEqual(plain(text));
    });
  });

  it("are split the same however much of them has arrived", () => {
    const filler = SAMPLES.slice(0, 8).join("");
    check((text) => {
      const whole = text + filler + text;
      for (const length of [text.length, 2100, 2500, 3000, 4000]) {
        const early = spans(whole.slice(0, length), false);
        expect(early).toEqual(spans(whole).slice(0, early.length));
      }
    });
    expect(spans(filler.repeat(2), false).length).toBeGreaterThanOrEqual(8);
  });
});

// At half a million characters, work that grew with the square would not end within the time-out.
describe("a long run of one thing", () => {
  const long = (unit) => unit.repeat(Math.ceil(500_000 / unit.length));

  it.each([
    " ",
    "\r",
    "{",
    "{1:",
    "{4:x-}",
    "{4:\n-}A",
    "{4:{10:{",
    "\n-",
    "\n-}a",
    "\n:86:",
    "\n:20:",
    ":20:\n-\n{4:\n",
  ])("is split in linear time: %j", (unit) => {
    for (const before of ["", `${headers("199")}{4:\n:79:`, statement(LINE)]) {
      expect(spans(`${before}${long(unit)}.`).length).toBeGreaterThan(0);
    }
  });

  it.each([" ", "/", "1", "A", "\n", "\n1/A", "A,"])("is read in linear time: %j", (unit) => {
    const starts = [
      ":61:260102C1,NTRF",
      ":61:260102C",
      ":26C:/A/ALLOCGOLD",
      ":32A:260102EUR",
      ":41D:",
      ":59:/",
      ":59:A\n",
      ":50F:",
      ":57J:",
      ":52A:/",
      ":35B:",
    ];
    for (const start of starts) {
      expect(outcome(fin("199", `${start}${long(unit)}\n.`)).format).toBe("mt");
    }
  });
});
