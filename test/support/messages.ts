import { parse } from "../../index.ts";

export const mt103 = (reference = "REF-1", name = "ANNA KELLER") =>
  [
    "{1:F01ALPNCHZZAXXX0000000000}{2:I103NORDDEFFXXXXN}{4:",
    `:20:${reference}`,
    ":23B:CRED",
    ":32A:260511EUR1250,5",
    ":50K:/CH9300762011623852957",
    name,
    ":59:/DE89370400440532013000",
    "JONAS WEBER",
    ":71A:SHA",
    "-}",
  ].join("\n");

export const BROKEN_MT = "{1:F01ALPNCHZZAXXX0000000000}{2:I103NORDDEFFXXXXN}{4:\n:20:CUT-OFF";

export const pacs008 = (name = "Anna Keller") =>
  `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08"><FIToFICstmrCdtTrf>
<GrpHdr><MsgId>MSG-1</MsgId></GrpHdr>
<CdtTrfTxInf><IntrBkSttlmAmt Ccy="EUR">99.10</IntrBkSttlmAmt><Dbtr><Nm>${name}</Nm></Dbtr></CdtTrfTxInf>
</FIToFICstmrCdtTrf></Document>`;

export async function parseAll(...args: Parameters<typeof parse>) {
  const messages = [];
  for await (const message of parse(...args)) messages.push(message);
  return messages;
}
