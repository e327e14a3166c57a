import type { Part, Parts } from "../../../shared/documents.ts";

/** The root elements of the everyday messages, for those that come without a namespace. */
export const MESSAGE_ROOTS: ReadonlyMap<string, string> = new Map([
  ["RsltnOfInvstgtn", "camt.029"],
  ["BkToCstmrAcctRpt", "camt.052"],
  ["BkToCstmrStmt", "camt.053"],
  ["BkToCstmrDbtCdtNtfctn", "camt.054"],
  ["FIToFIPmtCxlReq", "camt.056"],
  ["FIToFIPmtStsRpt", "pacs.002"],
  ["FIToFICstmrDrctDbt", "pacs.003"],
  ["PmtRtr", "pacs.004"],
  ["FIToFIPmtRvsl", "pacs.007"],
  ["FIToFICstmrCdtTrf", "pacs.008"],
  ["FICdtTrf", "pacs.009"],
  ["FIToFIPmtStsReq", "pacs.028"],
  ["CstmrCdtTrfInitn", "pain.001"],
  ["CstmrPmtStsRpt", "pain.002"],
  ["CstmrDrctDbtInitn", "pain.008"],
]);

/** The elements that most messages begin with. */
export const MESSAGE_OPENINGS: ReadonlySet<string> = new Set(["GrpHdr", "Assgnmt"]);

// National variants wrap the identifier in a namespace of their own. `head` is no message.
const MESSAGE_TYPE = /(?!head)[a-z]{4}\.\d{3}\.\d{3}\.\d\d/;
// One namespace may be searched for many elements, so the search is bounded.
const MAX_NAMESPACE_LENGTH = 500;
const BIC = /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}(?:[A-Z0-9]{3})?$/;

const paths = (...written: string[]): string[][] => written.map((path) => path.split("/"));

// Each list is tried in order, on `{ AppHdr, Message }`. `From` and `MsgName` are of SWIFT's
// header from before head.001.
const HEADER_TYPE = paths("MsgDefIdr", "MsgName");
const SENDER = paths(
  "AppHdr/Fr/FIId",
  "AppHdr/Fr/OrgId",
  "AppHdr/From/Id",
  "Message/GrpHdr/InstgAgt",
  "Message/Assgnmt/Assgnr/Agt",
);
const RECEIVER = paths(
  "AppHdr/To/FIId",
  "AppHdr/To/OrgId",
  "AppHdr/To/Id",
  "Message/GrpHdr/InstdAgt",
  "Message/Assgnmt/Assgne/Agt",
);
const BIC_OF_PARTY = [[], ...paths("FinInstnId/BICFI", "FinInstnId/BIC", "Id/OrgId/AnyBIC")];
const REFERENCE = paths(
  "Message/GrpHdr/MsgId",
  "Message/MsgHdr/MsgId",
  "Message/Assgnmt/Id",
  "AppHdr/BizMsgIdr",
  "AppHdr/MsgRef",
  "Message/MsgId",
  "Message/MsgId/Id",
  "Message/MsgRef/Id",
  "Message/TxId",
  "Message/Id/Id",
  "Message/NtfctnGnlInf/NtfctnId",
);

/** The identifier, such as `pacs.008.001.08`, in a namespace or any other text. */
export function messageTypeIn(text: string | undefined): string | undefined {
  return MESSAGE_TYPE.exec(text?.slice(0, MAX_NAMESPACE_LENGTH) ?? "")?.[0];
}

export function messageTypeOfHeader(header: Parts | undefined): string | undefined {
  return messageTypeIn(firstText(header, HEADER_TYPE));
}

/** Who sent a message to whom, as 11-character BICs, and under which reference. */
export function heading(
  header: Parts | undefined,
  document: Parts,
): Record<"sender" | "receiver" | "reference", string | undefined> {
  const message = Object.values(document).find((part) => typeof part === "object");
  const whole = { AppHdr: header, Message: message };
  return {
    sender: firstBic(whole, SENDER),
    receiver: firstBic(whole, RECEIVER),
    reference: firstText(whole, REFERENCE),
  };
}

function firstBic(whole: Parts, parties: string[][]): string | undefined {
  for (const party of parties) {
    const bic = firstText(follow(whole, party), BIC_OF_PARTY);
    if (bic && BIC.test(bic)) return bic.padEnd(11, "X");
  }
  return undefined;
}

function firstText(start: Part | undefined, candidates: string[][]): string | undefined {
  for (const path of candidates) {
    const part = follow(start, path);
    if (typeof part === "string" && part.trim()) return part.trim();
  }
  return undefined;
}

function follow(start: Part | undefined, path: string[]): Part | undefined {
  let part = start;
  for (const key of path) {
    if (typeof part !== "object" || Array.isArray(part)) return undefined;
    part = part[key];
  }
  return part;
}
