import { countryNamed, isCountryCode } from "./names.ts";

const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

const MAX_ADDRESS_LENGTH = 400;
const MAX_NAME_WORDS = 7;

/** Before a country's name, these make it part of a street, a firm or another place. */
const LINKS = wordSet(`OF DE DU DES DEL DELLA DI DA DO D LA LE VAN VON AND NEW NUEVO LITTLE AIR BANK
  BANCO BANQUE HOTEL AVENUE AVE AV BOULEVARD BLVD PLACE PLAZA MR MRS MS DR ATTN`);
/** These begin a street's name, which then runs to the next comma. */
const STREET_OPENERS =
  wordSet(`RUE QUAI CHEMIN ALLEE VIA VIALE CORSO PIAZZA CALLE AVENIDA AVDA PASEO
  RUA PRACA UL ULICA JALAN`);
const STREET_WORDS = wordSet("STREET ST ROAD RD AVENUE AVE LANE DRIVE SQ SQUARE BLVD WAY BOX");

/** Names that are also a state's or a person's, with the towns that settle it. */
const DOUBTFUL_NAMES: Readonly<Record<string, RegExp>> = {
  GEORGIA: /TBILISI|BATUMI|KUTAISI|RUSTAVI/,
  JORDAN: /AMMAN|AQABA|IRBID|ZARQA|(?:^|[\n,\d]) *JORDAN/,
  CHAD: /DJAMENA|(?:^|[\n,\d]) *CHAD/,
};
/** Codes that are also a state's or a province's, with the postcode that must come before. */
const DOUBTFUL_CODES: Readonly<Record<string, RegExp>> = {
  CA: /\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\b(?:ON|QC|BC|AB|TORONTO|MONTREAL|VANCOUVER)\b/,
  DE: /\b\d{5} [A-Z]{3}|\b(?:BERLIN|FRANKFURT|HAMBURG|MUNICH|MUENCHEN)\b/,
  IN: /\b\d{3} ?\d{3}\b|\b(?:MUMBAI|DELHI)\b/,
};
const US_STATES = wordSet("AL AR AZ CO GA ID IL KY LA MA MD ME MN MO MS MT NC NE PA SC SD TN VA");
const LEGAL_FORMS = wordSet("AG AS SA SL");
/** Codes that can end a town's line. The others are more often a province or a legal form. */
const LINE_ENDING_CODES = wordSet(`AE AT AU BE BR CA CH CN CY CZ DE DK ES FI FR GB GR HK HU IE IN IT
  JP KR LI LU MX MY NL NO NZ PH PL PT RO RU SE SG TH TR TW UA US ZA`);
/** The letters that older postcodes have for a country, with the postcode's length. */
const POSTAL_LETTERS: Readonly<Record<string, string>> = {
  A4: "AT",
  B4: "BE",
  D5: "DE",
  F5: "FR",
  I5: "IT",
  L4: "LU",
};
const LEADING_CODE = /^(?:([A-Z]{2})\/|([A-Z]{1,2})-(\d{4,5}) +[A-Z])/;

/** The country that an address names where addresses do. Its lines, without the name, end in LF. */
export function addressCountry(address: string | undefined): string | undefined {
  if (!address) return undefined;
  const text = capitals(address.slice(-MAX_ADDRESS_LENGTH));
  const lines = text.split("\n");
  let last = true;
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = (lines[index] as string).trim();
    const words = line.match(/[A-Z]+|\d+|,/g) ?? [];
    const ended = trimEnding(words);
    if (words.length === 0) continue;
    const code =
      endingName(words, text, last, ended) ??
      (last && ended !== "number" ? endingCode(words, text) : undefined) ??
      leadingCode(line, last);
    if (code) return code;
    last = false;
  }
  return undefined;
}

function capitals(text: string): string {
  const plain = /[^\n -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text;
  return plain.toUpperCase();
}

/** Removes what may follow a country on its line, and says if a number was among it. */
function trimEnding(words: string[]): "number" | "word" {
  let ended: "number" | "word" = "word";
  // Commas and digits sort before letters.
  while ((words.at(-1) ?? "A") < "A") {
    const word = words.pop() as string;
    if (word !== ",") ended = "number";
    // A short number is a house's, and then what precedes it is a street.
    if (word !== "," && word.length < 4) words.push("#", "HOUSE");
  }
  return ended;
}

/** A name alone on any line or after a comma, or after the town on the last line. */
function endingName(words: string[], address: string, last: boolean, ended: string) {
  let name = "";
  let found: { code: string; name: string; at: number } | undefined;
  for (let at = words.length - 1; at >= Math.max(words.length - MAX_NAME_WORDS, 0); at--) {
    const word = words[at] as string;
    if (word < "A" && word !== ",") break;
    if (word === ",") continue;
    name = name ? `${word} ${name}` : word;
    const code = countryNamed(name);
    if (code) found = { code, name, at };
  }
  if (!found || DOUBTFUL_NAMES[found.name]?.test(address) === false) return undefined;
  const before = words.slice(words.lastIndexOf(",", found.at) + 1, found.at);
  if (before.length === 0) return last || ended === "word" ? found.code : undefined;
  if (!last || LINKS.has(before.at(-1) as string)) return undefined;
  const street = before.findLastIndex((word) => STREET_OPENERS.has(word));
  // A number after the street's name ends it, and a town may follow.
  return street === -1 || before.slice(street).some((word) => word < "A") ? found.code : undefined;
}

function endingCode(words: string[], address: string): string | undefined {
  const word = words.at(-1) as string;
  const code = word === "UK" ? "GB" : word;
  if (!isCountryCode(code) || DOUBTFUL_CODES[code]?.test(address) === false) return undefined;
  if (words.length === 1) return US_STATES.has(code) || LEGAL_FORMS.has(code) ? undefined : code;
  if (!LINE_ENDING_CODES.has(code)) return undefined;
  if (words.at(-2) === "," || code === "US" || code === "GB") return code;
  const postcode = words.some((each) => each < "A" && each.length >= 4);
  const street = words.some((each) => STREET_WORDS.has(each) || STREET_OPENERS.has(each));
  return postcode && !street ? code : undefined;
}

/** `CH/3006 BERN`, as the structured line has it, or `CH-3006 BERN`. */
function leadingCode(line: string, last: boolean): string | undefined {
  const match = LEADING_CODE.exec(line);
  if (!match) return undefined;
  const [, slashed, dashed = "", postcode = ""] = match;
  const code = slashed ?? POSTAL_LETTERS[dashed + postcode.length] ?? dashed;
  if (slashed && !last) return undefined;
  if (code === "UK") return "GB";
  return isCountryCode(code) && !US_STATES.has(dashed) && dashed !== "CA" ? code : undefined;
}
