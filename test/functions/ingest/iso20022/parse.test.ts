import { describe, expect, it } from "vitest";
import { parseIso20022 } from "../../../../functions/ingest/iso20022/index.ts";
import {
  appHeader,
  DECLARATION,
  isoDocument,
  namespace,
  transfer,
  xml,
} from "../../../support/iso20022.ts";

const HEADER = appHeader("WESRDEHB", "AIREGB2L100");
const read = (text) => parseIso20022(text)[0].document;
const body = (...content) => read(transfer("M1", ...content)).Document.FIToFICstmrCdtTrf;
const refusal = (text) => {
  try {
    return parseIso20022(text);
  } catch (error) {
    return error;
  }
};

describe("the document", () => {
  it("has the type, the parties, the header and the message, with leaves as text", () => {
    const amount = xml('CdtTrfTxInf/IntrBkSttlmAmt Ccy="EUR"', "0033.950");
    const text = DECLARATION + xml("Envelope", HEADER, transfer("007", amount));
    const party = (BICFI) => ({ FIId: { FinInstnId: { BICFI } } });
    expect(parseIso20022(text)).toEqual([
      {
        raw: text,
        reference: "007",
        document: {
          format: "iso20022",
          message_type: "pacs.008.001.08",
          sender: "WESRDEHBXXX",
          receiver: "AIREGB2L100",
          AppHdr: { Fr: party("WESRDEHB"), To: party("AIREGB2L100") },
          Document: {
            FIToFICstmrCdtTrf: {
              GrpHdr: { MsgId: "007" },
              CdtTrfTxInf: [{ IntrBkSttlmAmt: { Ccy: "EUR", value: "0033.950" } }],
            },
          },
        },
      },
    ]);
  });

  it("is the same with prefixes, indentation and CRLF", () => {
    const plain = transfer("M1", xml("CdtTrfTxInf/RmtInf/Ustrd", "rent"));
    const dressed = plain.replace(/<(\/?)/g, "<$1p:").replace("xmlns", "xmlns:p");
    expect(read(dressed.replaceAll("><", ">\r\n\t<"))).toEqual(read(plain));
  });

  it("keeps text exactly, through entities, CDATA and comments", () => {
    const written = " A &amp; B<!-- no --> <![CDATA[<Ltd>]]>&#xE9; ";
    expect(body(xml("Nm", written), "<Gap> </Gap><None/>")).toMatchObject({
      Nm: " A & B <Ltd>é ",
      Gap: " ",
      None: "",
    });
  });

  it("makes an array of what repeats unexpectedly", () => {
    expect(body(xml("Nm", "a"), xml("Nm", "b"), xml("Nm", "c")).Nm).toEqual(["a", "b", "c"]);
  });

  it("follows the message type where the standard differs by type", () => {
    const information = (type) =>
      read(isoDocument(type, "Msg", xml("Ntry/AddtlNtryInf", "x"))).Document.Msg.Ntry;
    expect(information("camt.006.001.08")).toEqual({ AddtlNtryInf: ["x"] });
    expect(information("camt.053.001.08")).toEqual({ AddtlNtryInf: "x" });
  });

  it("keeps foreign XML in supplementary data, another Document included", () => {
    const foreign = '<x:Note xmlns:x="urn:x" x:lang="de" value="v">Hallo <x:b>du</x:b></x:Note>';
    const nested = isoDocument("supl.001.001.01", "Extra", "1");
    expect(body(xml("SplmtryData/Envlp", foreign, nested)).SplmtryData).toEqual([
      { Envlp: { Note: { lang: "de", b: "du", value: ["v", "Hallo"] }, Document: { Extra: "1" } } },
    ]);
  });

  it("treats names from JavaScript's prototypes as any others", () => {
    const parts = body(xml("__proto__/a", "1"), xml("__proto__/a", "2"), xml("constructor", "3"));
    expect(JSON.stringify(parts)).toContain('"__proto__":[{"a":"1"},{"a":"2"}],"constructor":"3"');
    expect({}.a).toBeUndefined();
  });

  it.each([
    [
      "a national namespace",
      '<Document xmlns="http://bank.test/pain.001.001.03.ch.02.xsd"><A/></Document>',
      "pain.001.001.03",
    ],
    [
      "a prefix bound on the wrapper",
      `<W xmlns:d="${namespace("sese.023.001.09")}"><d:Document><d:A/></d:Document></W>`,
      "sese.023.001.09",
    ],
    [
      "the schema location",
      '<Document xsi:schemaLocation="camt.060.001.05.xsd"><A/></Document>',
      "camt.060.001.05",
    ],
    [
      "the header",
      `${xml("AppHdr/MsgDefIdr", "pacs.010.001.03")}<Document><A/></Document>`,
      "pacs.010.001.03",
    ],
    ["the root element alone", "<Document><BkToCstmrStmt/></Document>", "camt.053"],
    [
      "a message with no Document element",
      `<Bulk><PmtRtr xmlns="${namespace("pacs.004.001.09")}"><A/></PmtRtr></Bulk>`,
      "pacs.004.001.09",
    ],
    [
      "the namespace that a clearing house's root declares for its content",
      `<s:Bulk xmlns:s="urn:s"><s:PmtRtr xmlns="${namespace("pacs.004.001.02")}"><A/></s:PmtRtr></s:Bulk>`,
      "pacs.004.001.02",
    ],
    [
      "any root that begins with a group header",
      `<W xmlns:p="${namespace("pain.013.001.07")}"><p:CdtrPmtActvtnReq><p:GrpHdr/></p:CdtrPmtActvtnReq></W>`,
      "pain.013.001.07",
    ],
  ])("takes its type from %s", (_, text, type) => {
    expect(read(text).message_type).toBe(type);
  });

  it("takes the parties from the group header when there is no AppHdr", () => {
    const agents = xml("InstgAgt/FinInstnId/BIC", "MURBAT2G") + xml("InstdAgt/FinInstnId/Nm", "A");
    const document = read(isoDocument("pacs.008.001.02", "Msg/GrpHdr", agents));
    expect([document.sender, document.receiver]).toEqual(["MURBAT2GXXX", undefined]);
  });
});

describe("wrappers", () => {
  it.each([
    ["none", HEADER + transfer("M1")],
    [
      "none, and a declaration each",
      `\n${DECLARATION}${HEADER}\n\ufeff${DECLARATION}${transfer("M1")}`,
    ],
    ["one for each part", xml("File", xml("Pyld", HEADER), xml("Pyld", transfer("M1")))],
    ["one called Document", xml("Document", HEADER, transfer("M1"))],
    ["the header last", xml("Message", transfer("M1"), HEADER)],
  ])("make no difference: %s", (_, text) => {
    expect(read(text)).toEqual(read(xml("Envelope", HEADER, transfer("M1"))));
  });

  it("keep their own leaves under envelope", () => {
    const text = xml('Pdu v="2"', xml("Queue", "Q1"), xml("Body", HEADER, transfer("M1")));
    expect(read(text).envelope).toEqual({ Pdu: { v: "2", Queue: "Q1" } });
  });

  it("give each of several messages its own header, leaves and text", () => {
    const member = (id, from) =>
      xml("Item", appHeader(from, "AIREGB2L"), transfer(id), xml("Mac", `mac-${id}`));
    const members = [member("M1", "WESRDEHB"), member("M2", "MURBAT2G"), transfer("M3")];
    const readings = parseIso20022(DECLARATION + xml("Batch", xml("Count", "3"), ...members));
    expect(
      readings.map(({ reference, document }) => [reference, document.sender, document.envelope]),
    ).toEqual([
      ["M1", "WESRDEHBXXX", { Batch: { Count: "3", Item: { Mac: "mac-M1" } } }],
      ["M2", "MURBAT2GXXX", { Batch: { Item: { Mac: "mac-M2" } } }],
      ["M3", undefined, undefined],
    ]);
    for (const reading of readings) expect(parseIso20022(reading.raw)).toEqual([reading]);
  });

  it("never give a message the header of one that is missing", () => {
    const document = read(xml("Batch", appHeader("MURBAT2G", "AIREGB2L"), HEADER, transfer("M1")));
    expect(document.sender).toBe("WESRDEHBXXX");
    expect(document.envelope.AppHdr.Fr.FIId.FinInstnId.BICFI).toBe("MURBAT2G");
  });

  it("lend their namespaces to each message's own text", () => {
    const member = "<d:Document><d:A>1</d:A></d:Document>";
    const text = xml(`W xmlns:d="${namespace("sese.023.001.09")}"`, member, member);
    expect(read(parseIso20022(text)[1].raw).message_type).toBe("sese.023.001.09");
  });
});

describe("refusals", () => {
  const nested = (levels) => transfer("M1", "<a>".repeat(levels - 2), "</a>".repeat(levels - 2));

  it.each([
    ["a wrong end tag", transfer("M1", "\n\n  <Nm>x</Mn>"), "invalid_xml", 3],
    ["a message that is cut off", `\n${transfer("M1").slice(0, -30)}`, "invalid_xml", 2],
    ["an unknown entity", transfer("M1", "\r\n<Nm>&nbsp;</Nm>"), "invalid_xml", 2],
    ["text after the root", `${transfer("M1")}\nthe end`, "invalid_xml", 2],
    ["a DTD", `<!DOCTYPE Document [<!ENTITY a "b">]>${transfer("&a;")}`, "dtd_not_allowed", 1],
    ["other XML", "<Document><title>Minutes</title></Document>", "not_iso20022", 1],
    ["an empty Document", `<Document xmlns="${namespace("pacs.008.001.08")}"/>`, "not_iso20022", 1],
    ["a header alone", HEADER, "missing_document", 1],
    ["101 levels", nested(101), "too_deep", 1],
    ["a million levels", "<a>".repeat(1e6), "too_deep", 1],
    [
      "a huge tag around many messages",
      xml(`W a="${"x".repeat(1e6)}"`, transfer("M").repeat(20)),
      "too_large",
      1,
    ],
  ])("name and locate %s", (_, text, code, line) => {
    expect(refusal(text)).toMatchObject({ name: "InputError", code, position: { line } });
  });

  it("spare 100 levels", () => {
    expect(parseIso20022(nested(100))).toHaveLength(1);
  });
});
