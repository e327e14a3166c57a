import { describe, expect, it } from "vitest";
import { parseMt } from "../../../../functions/ingest/mt/index.ts";
import { fin, headers, outcome, outcomes, read, spans, statement, summary } from "./support.ts";

const BODY = "{4:\n:20:R1\n:79:TEXT\n-}";
const MESSAGE = headers("199") + BODY;
const ACK = "{1:F21WESRDEHBAXXX0001000002}{4:{177:2603131104}{451:0}}";

describe("headers and trailers", () => {
  it("takes the sender from block 1 of an input message", () => {
    expect(read(MESSAGE.replace("XXXXN", "X123U3003"))).toMatchObject({
      sender: "WESRDEHBXXX",
      receiver: "VECHNL2U123",
      block1: { LT_Address: "WESRDEHBAXXX", Session_Number: "0001", Sequence_Number: "000002" },
      block2: { Priority: "U", Delivery_Monitoring: "3", Obsolescence_Period: "003" },
    });
  });

  it("takes the sender from block 2 of an output message", () => {
    const text = MESSAGE.replace(/I199\w+/, "O1992359260312VECHNL2UB12300030000042603130001N");
    expect(read(text)).toMatchObject({
      sender: "VECHNL2U123",
      receiver: "WESRDEHBXXX",
      block2: { Input_Date: "2026-03-12", Input_Time: "23:59:00", Output_Date: "2026-03-13" },
    });
  });

  it("reads addresses that lack the terminal's letter", () => {
    const text = `{1:F01WESRDEHB1230001000002}{2:I199VECHNL2UXXXN}${BODY}`;
    expect(read(text)).toMatchObject({ sender: "WESRDEHB123", receiver: "VECHNL2UXXX" });
  });

  it.each([
    "{1:F01WESRDEHBAXXX    000000}{2:O199VECHNL2UXXXXN}",
    "{1:F01WESRDEHBXXX}{2:O199VECHNL2UN}",
    `{1:F01WESRDEHB}{2:O199${" ".repeat(10)}VECHNL2UAXXX${" ".repeat(20)}N}`,
  ])("reads the addresses in the incomplete headers %s", (text) => {
    expect(read(text + BODY)).toMatchObject({ sender: "VECHNL2UXXX", receiver: "WESRDEHBXXX" });
  });

  it("keeps the tags of blocks 3, 5 and S", () => {
    const trailers = "{5:{CHK:0A}{TNG:}{PDE:1}{PDE:2}}\n{S:{COP:P}}";
    expect(read(headers("199", "{108:MY REF}{119:STP}") + BODY + trailers)).toMatchObject({
      variant: "STP",
      block3: { "108": "MY REF", "119": "STP" },
      block5: { CHK: "0A", TNG: "", PDE: ["1", "2"] },
      blockS: { COP: "P" },
    });
  });

  it("keeps a header that does not fit, and text before the first field", () => {
    expect(read("{1:BANK}{2:I199}{4:\nHELLO\n:20:R\n-}")).toEqual({
      format: "mt",
      message_type: "199",
      block1: { Unparsed: "BANK" },
      block2: { Unparsed: "I199" },
      block4: { Other: { "20": [{ Reference: "R" }] }, Unparsed: "HELLO" },
      warnings: [
        "block 1 does not fit its format",
        "block 2 does not fit its format",
        "block 4 has text before its first field",
      ],
    });
  });

  it.each([
    "{4::20:R1\n:79:TEXT-}",
    "\n{4:\n:20:R1\n:79:TEXT\n}",
    "{4:\n:20:R1\n:79:TEXT\n-\n}",
    "{4:\n:20:R1\n:79:TEXT\n- }",
    "{4:\n  :20:R1\n  :79:TEXT\n  -}",
  ])("reads a block 4 written as %j", (body) =>
    expect(read(headers("199") + body)).toEqual(read(MESSAGE)),
  );

  it("gives the sender's reference", () => {
    const securities = fin("541", ":16R:GENL", ":20C::CORP//C", ":20C::SEME//S", ":16S:GENL");
    expect([MESSAGE, securities, ACK].map((text) => parseMt(text).reference)).toEqual([
      "R1",
      "S",
      undefined,
    ]);
  });
});

describe("system and service messages", () => {
  it("reads an ACK with the message that follows it", () => {
    expect(outcomes(ACK + MESSAGE + ACK + ACK)).toMatchObject([
      { message_type: "ACK", receiver: "WESRDEHBXXX", attached: read(MESSAGE) },
      { block4: { Other: { "177": [{ Date_Time: "2026-03-13T11:04:00" }] } } },
      { message_type: "ACK" },
    ]);
    expect(summary(`${ACK}\n$\n${MESSAGE}`)).toEqual(["ACK", "199"]);
  });

  it("reads a broadcast whose tags are lines of text", () => {
    expect(read(fin("094", ":135:N", ":312:CLOSED\n:999:TODAY")).block4).toEqual(
      read(`${headers("094")}{4:{135:N}{312:CLOSED\n:999:TODAY}}`).block4,
    );
  });

  it("reads a NAK whose message cannot be read", () => {
    const nak = ACK.replace("{451:0}", "{451:1}{405:T92002}");
    expect(read(nak + fin("541", ":16R:GENL"))).toMatchObject({
      message_type: "NAK",
      block4: { Other: { "405": [{ Reason_for_Rejection: "T92", Line_Field_Number: "002" }] } },
      attached_text: fin("541", ":16R:GENL"),
    });
    expect(summary(nak + MESSAGE.slice(0, -3))).toEqual(["NAK", "unclosed_block"]);
  });

  it("reads the message inside a retrieval, and braces inside a tag", () => {
    const retrieval = `${headers("021")}{4:{202:0001}${MESSAGE}{5:{CHK:0A}}}{5:{CHK:0B}}`;
    expect(read(retrieval)).toMatchObject({
      attached: { block5: { CHK: "0A" } },
      block5: { CHK: "0B" },
    });
    const [login] = read(`${headers("056")}{4:{270:2603131104{1:L02A}{4:{110:001}}}}`).block4.Other[
      "270"
    ];
    expect(login.Login_Block).toBe("{1:L02A}{4:{110:001}}");
  });
});

describe("several messages in one payload", () => {
  it.each([
    "",
    "\r\n",
    "$",
    "\r\n$\r\n",
    `\x03${" ".repeat(400)}\x01`,
    "\ufeff",
    "\n\xef\xbb\xbf",
    "\x1a\0",
  ])("drops only the padding %j", (padding) => {
    const text = ["", MESSAGE, `${MESSAGE}{5:{CHK:0A}}`, ""].join(padding);
    const found = spans(text).map(({ start, end }) => text.slice(start, end));
    expect(found).toEqual([MESSAGE, `${MESSAGE}{5:{CHK:0A}}`]);
  });

  it("fails a message that is cut off anywhere, and no other", () => {
    const whole = `${headers("199", "{108:A}")}${BODY}`;
    for (const text of [whole, ACK]) {
      for (let length = 1; length < text.length; length++) {
        for (const between of ["", "\n$\n"]) {
          const [before, cut, ...rest] = outcomes(
            [MESSAGE, text.slice(0, length), MESSAGE].join(between),
          );
          expect([before.block4, (rest.at(-1) ?? cut.attached ?? cut).block4], `${length}`).toEqual(
            Array(2).fill(read(MESSAGE).block4),
          );
          if (text === whole && length > 1) expect(rest.at(-2) ?? cut).toBeInstanceOf(Error);
        }
      }
    }
  });

  it("gives text that is no message one span", () => {
    expect(summary("Dear Sir,\n\nno {message} here.\n")).toEqual(["unknown_format"]);
    expect(summary(`a\nb${MESSAGE}c\n${MESSAGE.slice(1)}${MESSAGE}\n${statement()}`)).toEqual([
      "unknown_format",
      "199",
      "unknown_format",
      "199",
      "940",
    ]);
  });
});

describe("a message whose structure cannot be read", () => {
  it.each([
    [MESSAGE.slice(0, -3), "unclosed_block", 1, 51],
    [`${MESSAGE}{5:{CHK:0A}`, "unclosed_block", 4, 3],
    [headers("199"), "missing_block", 1, 51],
    [BODY, "unknown_type", 1, 1],
    [`${MESSAGE}\r\nmore`, "trailing_text", 5, 1],
    ["\n hello", "unknown_format", 2, 2],
  ])("fails %j as %s", (text, code, line, column) => {
    expect(outcome(text)).toMatchObject({ code, position: { line, column } });
  });
});
