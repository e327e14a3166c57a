import type { Random } from "./random.ts";
import { cents, ibanOf, uetr } from "./values.ts";

const PLACES = [
  { country: "DE", town: "Bremen", bic: "WESRDEHBXXX", bank: "29070051", digits: 10 },
  { country: "CH", town: "Luzern", bic: "PILACHLUXXX", bank: "08412", digits: 12 },
  { country: "GB", town: "Leeds", bic: "AIREGB2LXXX", bank: "AIRE402715", digits: 8 },
  { country: "NL", town: "Utrecht", bic: "VECHNL2UXXX", bank: "VECH", digits: 10 },
  { country: "AT", town: "Graz", bic: "MURBAT2GXXX", bank: "38460", digits: 11 },
] as const;
const NAMES = ["Alder", "Brückner", "Calloway", "Dunmore", "Eckhart", "Fenwick", "Grünwald"];
const TRADES = ["Textiles", "Logistics", "& Sons", "Instruments", "Foods", "Marine Supply"];
const STREETS = ["Mill Lane", "Hafenstrasse", "Kanaalweg", "Station Road", "Lindenallee"];
const CURRENCIES = ["EUR", "EUR", "EUR", "USD", "GBP", "CHF"];

/** What the parts of one message have in common. */
interface Draft {
  readonly random: Random;
  readonly id: string;
  readonly date: string;
  readonly currency: string;
}

type Party = Record<"details" | "account" | "agent", string>;

const MESSAGES: readonly (readonly [string, (draft: Draft) => string])[] = [
  ["pacs.008.001.08", customerTransfer],
  ["pacs.008.001.08", customerTransfer],
  ["pacs.009.001.08", institutionTransfer],
  ["pain.001.001.09", initiation],
  ["camt.053.001.08", statement],
  ["camt.054.001.08", notification],
];

/** One invented message on one line. Each serial gives another. */
export function generateIso20022(random: Random, serial: number): string {
  const [type, write] = random.pick(MESSAGES);
  const id = `WH${String(serial).padStart(10, "0")}`;
  const date = new Date(Date.UTC(2026, 0, random.int(1, 90))).toISOString().slice(0, 10);
  const body = write({ random, id, date, currency: random.pick(CURRENCIES) });
  const namespace = (name: string): string => `xmlns="urn:iso:std:iso:20022:tech:xsd:${name}"`;
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  const document = `<Document ${namespace(type)}>${body}</Document>`;
  if (!type.startsWith("pacs")) return declaration + document;
  const header =
    xml("Fr/FIId", party(random).agent) +
    xml("To/FIId", party(random).agent) +
    xml("BizMsgIdr", id) +
    xml("MsgDefIdr", type) +
    xml("CreDt", `${date}T08:00:00Z`);
  const appHdr = `<AppHdr ${namespace("head.001.001.02")}>${header}</AppHdr>`;
  return declaration + xml("Envelope", appHdr, document);
}

function customerTransfer(draft: Draft): string {
  const [debtor, creditor] = [party(draft.random), party(draft.random)];
  return xml(
    "FIToFICstmrCdtTrf",
    ...interbank(
      draft,
      xml("ChrgBr", draft.random.pick(["SHAR", "DEBT", "CRED"])),
      debtorSide(debtor),
      creditorSide(creditor),
      remittance(draft),
    ),
  );
}

function institutionTransfer(draft: Draft): string {
  const banks = ["Dbtr", "Cdtr"].map((role) => xml(role, party(draft.random).agent));
  return xml("FICdtTrf", ...interbank(draft, ...banks));
}

function interbank(draft: Draft, ...details: string[]): string[] {
  return [
    groupHeader(draft, xml("NbOfTxs", "1"), xml("SttlmInf/SttlmMtd", "INDA")),
    xml(
      "CdtTrfTxInf",
      paymentId(draft, draft.id),
      money(draft, "IntrBkSttlmAmt", cents(draft.random)),
      xml("IntrBkSttlmDt", draft.date),
      ...details,
    ),
  ];
}

function initiation(draft: Draft): string {
  const { random, id, date } = draft;
  const amounts = Array.from({ length: random.int(1, 5) }, () => cents(random));
  const debtor = party(random);
  const transactions = amounts.map((amount, index) =>
    xml(
      "CdtTrfTxInf",
      paymentId(draft, `${id}-${index + 1}`),
      xml("Amt", money(draft, "InstdAmt", amount)),
      creditorSide(party(random)),
      remittance(draft),
    ),
  );
  const totals = xml("NbOfTxs", String(amounts.length)) + xml("CtrlSum", decimal(sum(amounts)));
  const batch = xml("PmtInfId", id) + xml("PmtMtd", "TRF") + xml("ReqdExctnDt/Dt", date);
  return xml(
    "CstmrCdtTrfInitn",
    groupHeader(draft, totals, xml("InitgPty", debtor.details)),
    xml("PmtInf", batch, debtorSide(debtor), ...transactions),
  );
}

function statement(draft: Draft): string {
  const { random, date } = draft;
  const opening = cents(random);
  const amounts = Array.from({ length: random.int(0, 8) }, () => movement(random));
  const balance = (code: string, amount: number): string =>
    xml("Bal", xml("Tp/CdOrPrtry/Cd", code), signed(draft, amount), xml("Dt/Dt", date));
  const balances = balance("OPBD", opening) + balance("CLBD", opening + sum(amounts));
  const entries = amounts.map((amount) => entry(draft, amount));
  return xml(
    "BkToCstmrStmt",
    groupHeader(draft),
    xml("Stmt", account(draft), balances, ...entries),
  );
}

function notification(draft: Draft): string {
  const booking = xml("Ntfctn", account(draft), entry(draft, movement(draft.random)));
  return xml("BkToCstmrDbtCdtNtfctn", groupHeader(draft), booking);
}

function account({ random, id, currency }: Draft): string {
  return xml("Id", id) + xml("Acct", party(random).account, xml("Ccy", currency));
}

function entry(draft: Draft, amount: number): string {
  const [role, family] = amount < 0 ? ["Cdtr", "ICDT"] : ["Dbtr", "RCDT"];
  const other = party(draft.random);
  const code = xml("Fmly", xml("Cd", family), xml("SubFmlyCd", "XBCT"));
  return xml(
    "Ntry",
    signed(draft, amount),
    xml("Sts/Cd", "BOOK"),
    xml("BookgDt/Dt", draft.date),
    xml("ValDt/Dt", draft.date),
    xml("AcctSvcrRef", `B${draft.random.digits(12)}`),
    xml("BkTxCd/Domn", xml("Cd", "PMNT"), code),
    xml(
      "NtryDtls/TxDtls",
      xml("Refs/EndToEndId", `E${draft.random.digits(9)}`),
      xml("RltdPties", xml(`${role}/Pty`, other.details), xml(`${role}Acct`, other.account)),
      remittance(draft),
    ),
  );
}

function groupHeader({ random, id, date }: Draft, ...rest: string[]): string {
  const time = `${random.int(10, 17)}:${random.int(10, 59)}:00+01:00`;
  return xml("GrpHdr", xml("MsgId", id), xml("CreDtTm", `${date}T${time}`), ...rest);
}

function paymentId({ random }: Draft, id: string): string {
  const tracking = xml("UETR", uetr(random));
  const endToEnd = xml("EndToEndId", `E${random.digits(9)}`);
  return xml("PmtId", xml("InstrId", id), endToEnd, tracking);
}

function party(random: Random): Party {
  const { country, town, bic, bank, digits } = random.pick(PLACES);
  const name = `${random.pick(NAMES)} ${random.pick(TRADES)}`.replace("&", "&amp;");
  const street = xml("StrtNm", random.pick(STREETS)) + xml("BldgNb", String(random.int(1, 180)));
  return {
    details: xml("Nm", name) + xml("PstlAdr", street, xml("TwnNm", town), xml("Ctry", country)),
    account: xml("Id/IBAN", ibanOf(country, bank + random.digits(digits))),
    agent: xml("FinInstnId/BICFI", bic),
  };
}

function debtorSide({ details, account, agent }: Party): string {
  return xml("Dbtr", details) + xml("DbtrAcct", account) + xml("DbtrAgt", agent);
}

function creditorSide({ details, account, agent }: Party): string {
  return xml("CdtrAgt", agent) + xml("Cdtr", details) + xml("CdtrAcct", account);
}

const remittance = ({ random }: Draft): string =>
  xml("RmtInf/Ustrd", `Invoice ${random.digits(6)}`);
const movement = (random: Random): number => cents(random) * random.pick([1, -1]);
const sum = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);
const decimal = (amount: number): string => (Math.abs(amount) / 100).toFixed(2);

function money({ currency }: Draft, name: string, amount: number): string {
  return `<${name} Ccy="${currency}">${decimal(amount)}</${name}>`;
}

function signed(draft: Draft, amount: number): string {
  return money(draft, "Amt", amount) + xml("CdtDbtInd", amount < 0 ? "DBIT" : "CRDT");
}

/** Nested elements around their content: `xml("Sts/Cd", "BOOK")`. */
function xml(path: string, ...content: string[]): string {
  const wrap = (inner: string, name: string): string => `<${name}>${inner}</${name}>`;
  return path.split("/").reduceRight(wrap, content.join(""));
}
