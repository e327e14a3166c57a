import { Fault, quoted } from "./fault.ts";

const PLAIN = /^[A-Z][A-Z\d_-]*$|^[1-9]\d*$/;
/** A short cut: no placeholder has a digit at its end, and no damaged id is this plain. */
const SOUND = /^[A-Z_-]*\d+$/;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\u2800]|(?!\s)\p{Cc}/gu;
/** How spreadsheets and scripts protect text: `="007"`, `'007`, or plain quotes. */
const WRAPPED = /^=?["'‘“`](.*?)["'’”`]?$/;
/** A number, with the zeros that a spreadsheet drops or the `.0` that a script adds. */
const NUMBER = /^(\d+)(?:[.,]0+)?$/;
/** A number as a spreadsheet shows it: `4,821`, `4'821`, `4 821`, `4.821,00`. */
const GROUPED = /^([1-9]\d{0,2}([,.'’ ])(?:\d{2,3}\2)*\d{3})(?:[.,]00?)?$/;

/** `12E34` could be a real id. A spreadsheet writes a decimal mark or a sign as well. */
const SCIENTIFIC = /^\d+(?:[.,]\d*E[+-]?|E\+)\d+$/;
const PLACEHOLDER =
  /^(?:#?N\/A|NULL|\\N|NAN|NONE|UNDEFINED|<NA>|-+|#+|#(?:REF!|VALUE!|NAME\?|NUM!|DIV\/0!))$/;

/** What all the spellings of one merchant's id have in common. */
export function merchantKey(id: string): string {
  if (PLAIN.test(id)) return id;
  const folded = id
    .replace(INVISIBLE, "")
    .normalize("NFKC")
    // Through lower case, so that letters with two capitals, such as ß and i, end in one.
    .toLowerCase()
    .replaceAll("i\u0307", "i")
    .toUpperCase()
    .normalize("NFKC")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .trim();
  const bare = WRAPPED.exec(folded)?.[1]?.trim() ?? folded;
  const ungrouped = GROUPED.exec(bare)?.[1]?.replace(/\D/g, "");
  return ungrouped ?? NUMBER.exec(bare)?.[1]?.replace(/^0+(?=\d)/, "") ?? bare;
}

/** Whether a text looks like an id: one word of letters and digits, or three digits or more. */
export function isCode(text: string): boolean {
  return /^\d{3,}$/.test(text) || (/\d/.test(text) && /\p{L}/u.test(text) && !/[\s:]/.test(text));
}

/** A code such as `MER-0666`, which is neither a count nor a part of a name such as `Gate A1`. */
export function isSureCode(text: string): boolean {
  return isCode(text) && /^\p{L}.*\d{3}/u.test(text);
}

/** What the ids of one series have in common. */
export function formOf(id: string): string {
  return merchantKey(id).replace(/\d+/g, "0");
}

/** Why an id, given with its key, cannot be screened. */
export function merchantFault(id: string, key: string): Fault | undefined {
  if (SOUND.test(key)) return undefined;
  if (key === "") return new Fault("missing_merchant_id", "the merchant id is missing");
  if (PLACEHOLDER.test(key)) {
    return new Fault(
      "missing_merchant_id",
      `the merchant id is only the placeholder ${quoted(id)}`,
    );
  }
  const damage = SCIENTIFIC.test(key)
    ? "was turned into scientific notation"
    : key.includes("\ufffd") && "has lost a character to a wrong encoding";
  if (!damage) return undefined;
  const reason = `the merchant id ${quoted(id)} ${damage}, so it cannot be screened`;
  return new Fault("damaged_merchant_id", reason);
}
