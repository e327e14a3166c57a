import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAll } from "../../../support/messages.ts";

const outcomes = async (text: string) =>
  (await parseAll(text)).map(({ raw, error }) => error?.code ?? raw);

describe("finding events", () => {
  test.each([
    ["an object", '{"a":1}', ['{"a":1}']],
    [
      "an indented object",
      '{\n  "a": {\n    "b": 1\n  }\n}\n',
      ['{\n  "a": {\n    "b": 1\n  }\n}'],
    ],
    ["an array", '[{"a":1}, {"a":2}]', ['{"a":1}', '{"a":2}']],
    ["JSON Lines", '{"a":1}\r\n\r\n{"a":2}\r\n', ['{"a":1}', '{"a":2}']],
    ["objects back to back", '{"a":1}{"a":2}', ['{"a":1}', '{"a":2}']],
    ["an array a line", '[{"a":1}]\n[{"a":2}]', ['{"a":1}', '{"a":2}']],
    ["brackets in text", '{"a":"}{]\\""}', ['{"a":"}{]\\""}']],
    ["an MT message in text", '{"a":"{1:F01}"}', ['{"a":"{1:F01}"}']],
  ])("reads %s", async (_, text, events) => {
    expect(await outcomes(text)).toEqual(events);
  });

  test.each([
    ["cut off in a string", '{"a":"x'],
    ["cut off after a colon", '{"a":'],
    ["cut off in a list", '{"a":[1,'],
    ["missing a comma", '{"a":1 "b":2}'],
    ["that is no JSON", "oops"],
    ["from a log", "[2026-05-11 started"],
    ["that closes too soon", '{"id":1,"a":{"x":1}},"amount":5}'],
    ["that has lost its start", '{"sku":"a"},{"sku":"b"}],"id":2}'],
  ])("a line %s fails alone, wherever it stands", async (_, bad) => {
    const good = ['{"n":1}', '{"n":2}'];
    for (const place of [0, 1, 2]) {
      const text = good.toSpliced(place, 0, bad).join("\n");
      expect(await outcomes(text)).toEqual(good.toSpliced(place, 0, "invalid_json"));
      expect((await parseAll(text))[place].error.position.line).toBe(place + 1);
    }
  });

  test.each([
    ['[{"a":1}, 5]', ['{"a":1}', "not_an_event"]],
    ['[{"a":1},', ['{"a":1}', "invalid_json"]],
    ['{"a":1,"a":2}', ["duplicate_key"]],
    ['{"a":"\\ud800"}', ["invalid_json"]],
    ["[]", ["empty_payload"]],
    ["  \n", ["empty_payload"]],
  ])("does not pass over the fault in %j", async (text, expected) => {
    expect(await outcomes(text)).toEqual(expected);
  });

  test.each([
    ["are indented", (line: string) => `  ${line}\n`],
    ["end in commas", (line: string) => `${line}${line.endsWith("}") ? "," : ""}\n`],
  ])("a line that is cut off fails alone where lines %s", async (_, write) => {
    const lines = ['{"n":1}', '{"n":"x', '{"n":3}', '{"n":4}'];
    expect(await outcomes(lines.map(write).join(""))).toEqual(lines.with(1, "invalid_json"));
  });

  test("no part of a broken indented event passes for an event", () => {
    const event = { id: 1, a: { x: 1 }, items: [{ id: 7 }, { id: 8, b: { y: 2 } }], z: 0 };
    const lines = JSON.stringify(event, null, 2).split("\n");
    const withoutBracket = lines.flatMap((line, at) =>
      at > 0 && /[{}[\]]/.test(line) ? lines.with(at, line.replace(/[{}[\]]/, "")).join("\n") : [],
    );
    return Promise.all(
      withoutBracket.map(async (text) => {
        expect(await outcomes(`${text}\n{\n  "id": 2\n}`), text).toEqual([
          "invalid_json",
          '{\n  "id": 2\n}',
        ]);
      }),
    );
  });

  test("names the line and column of a fault", async () => {
    const [, { error }] = await parseAll('{"a":1}\n{"a":tru}');
    expect(error.message).toBe('line 2, column 6: expected a value, but found "t"');
  });
});

test("numbers keep their digits", async () => {
  const [{ document }] = await parseAll('{"id":9007199254740993,"x":0.10000000000000000001}');
  expect([`${document.id}`, `${document.x}`]).toEqual([
    "9007199254740993",
    "0.10000000000000000001",
  ]);
});

test("any events come out as they went in, in each layout", async () => {
  const events = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), {
    minLength: 1,
  });
  const layout = fc.constantFrom(
    (list) => JSON.stringify(list),
    (list) => JSON.stringify(list, null, 2),
    (list) => list.map((event) => JSON.stringify(event)).join("\n"),
    (list) => list.map((event) => JSON.stringify(event, null, "\t")).join("\r\n"),
  );
  await fc.assert(
    fc.asyncProperty(events, layout, async (list, write) => {
      const read = await parseAll(write(list));
      expect(read.map(({ raw, error }) => error ?? JSON.stringify(JSON.parse(raw)))).toEqual(
        list.map((event) => JSON.stringify(event)),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("whatever is done to JSON, each character of substance is in some message", async () => {
  const sample = '[{"a":[1,{"b":"x\\"y"}]},\n{"c":null}]\n{"d":true}\n{"e":{"f":2.5}}\n';
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(5), fc.constantFrom(...'{}[]",:\\\n z', ""));
  const substance = (text: string) => text.replace(/[\s,[\]]/g, "");
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
      const text = edits.reduce(
        (it, [at, cut, put]) => it.slice(0, at) + put + it.slice(at + cut),
        sample,
      );
      const read = await parseAll(text);
      expect(substance(read.map(({ raw }) => raw).join(""))).toBe(substance(text));
    }),
    { seed: 2, numRuns: 1000 },
  );
});
