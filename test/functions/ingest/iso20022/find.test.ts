import { describe, expect, it } from "vitest";
import { findXmlMessage } from "../../../../functions/ingest/iso20022/index.ts";
import { appHeader, DECLARATION, transfer, xml } from "../../../support/iso20022.ts";

const HEADER = appHeader("WESRDEHB", "AIREGB2L");
const [ONE, TWO] = [transfer("M1"), transfer("M2")];
const cutOff = (text) => text.slice(0, text.indexOf("</MsgId>"));
const enveloped = (document) => xml("Envelope", HEADER, document);

/** The messages found when the text arrives `step` characters at a time. */
function cut(text, step = text.length) {
  const messages = [];
  let from = 0;
  for (let seen = step; seen < text.length + 2 * step; seen += step) {
    const find = () => findXmlMessage(text.slice(0, seen), from, seen >= text.length + step);
    for (let span = find(); span; span = find()) {
      messages.push(text.slice(span.start, span.end).trim());
      from = span.end;
    }
  }
  return messages;
}

describe.each([
  ["bare documents", [ONE, TWO]],
  [
    "files with comments",
    [`${DECLARATION}<!-- <a> -->${ONE}<!-- end -->`, `${DECLARATION}${TWO} <!--x-->`],
  ],
  ["a comment that leads a root", [ONE, `<!-- next -->${TWO}`]],
  [
    "headers beside their documents",
    [HEADER + ONE, `${DECLARATION}${HEADER}\n${DECLARATION}${TWO}`],
  ],
  ["a header with no document", [HEADER, HEADER + TWO]],
  [
    "wrappers",
    [xml("a.b", HEADER, ONE, HEADER, TWO), xml("M/M", ONE), xml("Document", HEADER, ONE)],
  ],
  ["a Document in supplementary data", [transfer("M1", xml("SplmtryData/Envlp", TWO)), TWO]],
  [
    "markup quoted in a message",
    [transfer("M1", `<![CDATA[</Document>${DECLARATION}]]><!--</Document>-->`), TWO],
  ],
  ["an empty root", ["<a/>", TWO]],
  ["a wrong tag inside", [transfer("M1", "<Nm>"), TWO]],
  ["a cut-off file before a declaration", [DECLARATION + cutOff(ONE), DECLARATION + TWO]],
  ["a cut-off document", [cutOff(ONE), TWO, cutOff(ONE), HEADER + TWO]],
  ["a cut-off wrapper", [cutOff(enveloped(ONE)), enveloped(TWO)]],
  ["a cut-off comment", [`${DECLARATION}<a><!-- cut`, DECLARATION + TWO]],
  ["a declaration alone", [DECLARATION, DECLARATION + TWO]],
  ["stray text and end tags", [ONE, "page 2 </b>", TWO, "</Batch>"]],
])("%s", (_, messages) => {
  it.each(["", "\r\n", "\n\xef\xbb\xbf"])("are cut apart with %j between them", (padding) => {
    expect(
      cut(messages.join(padding) + padding).map((text) => text.replace(/\s*\xef\xbb\xbf$/, "")),
    ).toEqual(messages);
  });

  it("are cut alike when they arrive a character at a time", () => {
    expect(cut(messages.join("\n"), 1)).toEqual(messages);
  });
});

it("waits for the rest of a byte-order mark", () => {
  expect(cut(`${ONE}\xef\xbb\xbf${DECLARATION}${TWO}`, 1)).toEqual([ONE, DECLARATION + TWO]);
});

it("drops the separators of RJE and DOS-PCC", () => {
  expect(cut(`${ONE}\r\n$\r\n\x01${TWO}\x03  `)).toEqual([ONE, TWO]);
});

it("finds nothing in padding", () => {
  expect(findXmlMessage(" \r\n\x1a\0", 0, true)).toBeUndefined();
});
