// The standard leaves field 86 free. Banks have two common ways of giving it a structure.
import { joinWrapped } from "./cells.ts";
import { bicOf, type Party } from "./parties.ts";
import { textOf } from "./paths.ts";

/** The other party of an entry, and what it wrote. */
export interface Information extends Party {
  readonly remittance: string | undefined;
  readonly endToEndId: string | undefined;
  readonly uetr?: string | undefined;
}

/** The transaction's code may come first, and some banks give it a field 86 of its own as well. */
const NUMBERED = /^(?:\d{3}\n?){0,2}([?>~])\d\d/;
const PURPOSE = /2\d|6[0-3]/;
/** Poland's banks, which write `~`, use the later numbers for accounts and addresses. */
const POLISH_PURPOSE = /2[0-5]/;
/** They fill an empty subfield with byte 255, here as its two usual code pages read it. */
const FILLER = /^[\u02d9\xff]$/;
const SUBFIELD_WIDTH = 27;
const SEPA_KEYWORD = /(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|PURP|IBAN|BIC)\+/;

const PARTY_WORDS = "ORDP|BENM|ULTD|ULTC|ULTB|INIT|ORDB|BENB";
const OTHER_WORDS =
  "NAME|ADDR|ID|IBAN|BBAN|ACCW|ACNO|AC|TRN|BIC|CNTP|REMI|EREF|UETR|TRTP|MARF|CSID|PREF|IREF|RTRN|PURP|ISDT|SVCL|OCMT|CHGS|EXCH";
const ACCOUNT_WORDS = ["IBAN", "BBAN", "ACNO", "AC"];
const CODE_WORD = new RegExp(`/(${PARTY_WORDS}|${OTHER_WORDS})/`);
const PARTY_WORD = new RegExp(`^(?:${PARTY_WORDS})$`);
/** A line holds 65 characters, and some banks count the tag among them. */
const FULL_LINE = 61;

/** Undefined for free text. `isPaid` says that the owner is the creditor of the payment. */
export function readInformation(
  text: string | undefined,
  ownAccount: string | undefined,
  isPaid: boolean | undefined,
): Information | undefined {
  if (!text) return undefined;
  const separator = NUMBERED.exec(text)?.[1];
  if (!separator) return text.startsWith("/") ? readCodeWords(text, isPaid) : undefined;
  const information = readSubfields(text, separator);
  // A few banks put the owner's account where the others put the counterparty's.
  const isOwn = information.account && ownAccount?.endsWith(`/${information.account}`);
  return isOwn && separator === ">" ? { ...information, account: undefined } : information;
}

/** As in Germany and central Europe: `166?00GUTSCHRIFT?20SVWZ+Rent?31DE89…?32Name`. */
function readSubfields(text: string, separator: string): Information {
  const subfields = pairsOf(text.replaceAll("\n", ""), new RegExp(`[${separator}](\\d\\d)`));
  const values = (numbers: RegExp) =>
    subfields
      .filter(([number]) => numbers.test(number))
      .map(([, value]) => value.replace(FILLER, ""));
  const lines = values(separator === "~" ? POLISH_PURPOSE : PURPOSE);
  const purpose = joinWrapped(lines, SUBFIELD_WIDTH, "\n");
  const sepa = new Map(pairsOf(purpose, SEPA_KEYWORD));
  return {
    name: textOf(joinWrapped(values(/3[23]/), SUBFIELD_WIDTH, " ")),
    account: textOf(values(/38/)[0]?.replaceAll(" ", "")) ?? textOf(values(/31/)[0]),
    agent: bankOf(values(/30/)[0]),
    remittance: textOf(sepa.get("SVWZ") ?? purpose.split(SEPA_KEYWORD, 1)[0]),
    endToEndId: textOf(sepa.get("EREF")),
  };
}

/** As in the Netherlands and SWIFT's own guidelines: `/BENM//NAME/Name/REMI/Rent`. */
function readCodeWords(text: string, isPaid: boolean | undefined): Information {
  const words = new Map<string, string>();
  let party = "";
  for (const [word, value] of pairsOf(joinWrapped(text.split("\n"), FULL_LINE, " "), CODE_WORD)) {
    if (PARTY_WORD.test(word)) party = word;
    const key = word === "NAME" && party ? party : word;
    if (!words.get(key)) words.set(key, value.trim().replace(/\/$/, ""));
  }
  const [account, bank, name] = words.get("CNTP")?.split("/") ?? [];
  const named = isPaid === undefined ? undefined : words.get(isPaid ? "ORDP" : "BENM");
  return {
    name: textOf(name || named || words.get("NAME")),
    account: textOf(account || ACCOUNT_WORDS.map((word) => words.get(word)).find(Boolean)),
    agent: bankOf(bank || words.get("BIC")),
    remittance: textOf(words.get("REMI")?.replace(/^(?:USTD\/\/|STRD\/(?:CUR|ISO)\/)/, "")),
    endToEndId: textOf(words.get("EREF")),
    uetr: textOf(words.get("UETR")),
  };
}

/** Each label that the pattern captures, with the text up to the next. */
function pairsOf(text: string, label: RegExp): [string, string][] {
  const pieces = text.split(label);
  return pieces.flatMap((piece, at) => (at % 2 === 1 ? [[piece, pieces[at + 1] ?? ""]] : []));
}

/** A BIC, or a national bank code. */
function bankOf(written: string | undefined): string | undefined {
  const code = textOf(written);
  return code && /^[A-Z]{6}/.test(code) ? bicOf(code) : code;
}
