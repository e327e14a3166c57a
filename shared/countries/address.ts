import {
  ADDRESSEE,
  DOUBTFUL_CODES,
  ITALIAN_PROVINCES,
  LETTERED_POSTCODE,
  LINKS,
  MISLEADING_CODES,
  PERSONAL_NAMES,
  POSTAL_LETTERS,
  SHARED_NAMES,
  STATE_AND_ZIP,
  STREET_OPENERS,
  STREET_WORDS,
  TITLES,
  TOWN_AND_PROVINCE,
  TOWN_LINE_CODES,
  WORD_CODES,
} from "./address-words.ts";
import { countryNamed, isCountryCode } from "./names.ts";
import { hasTownOf } from "./towns.ts";

const MAX_ADDRESS_LENGTH = 400;
const MAX_NAME_WORDS = 7;
const MIN_POSTCODE_LENGTH = 4;
const LEADING_CODE = /^ *(?:([A-Z]{2})\/|([A-Z]{1,2})([- ])(\d{4,5}|\d{3} \d\d|\d\d-\d{3}) +[A-Z])/;

// A line is cut into words, numbers and commas, and both of the last sort before letters.
const isWord = (token: string): boolean => token >= "A";
const isPostcode = (token: string): boolean =>
  !isWord(token) && token.length >= MIN_POSTCODE_LENGTH;
const isStreet = (token: string): boolean => STREET_WORDS.has(token) || STREET_OPENERS.has(token);

/** The country that an address names where addresses do. It has no name line, and LF line ends. */
export function addressCountry(address: string | undefined): string | undefined {
  if (!address) return undefined;
  const text = capitals(address.slice(-MAX_ADDRESS_LENGTH));
  let last = true;
  for (const line of text.split("\n").reverse()) {
    const tokens: string[] = line.replace(LETTERED_POSTCODE, "").match(/[A-Z]+|\d+|,/g) ?? [];
    const end = tokens.findLastIndex(isWord) + 1;
    if (end === 0) continue;
    // A postcode may follow the country on the last line. Any other number makes it a street.
    const numbers = tokens.splice(end).filter((token) => token !== ",");
    const mayName = numbers.length === 0 || (last && numbers.every(isPostcode));
    const code =
      (mayName ? endingName(tokens, text, last) : undefined) ??
      (last && numbers.length === 0 ? endingCode(tokens, text) : undefined) ??
      leadingCode(line, tokens, text, last);
    if (code && !ADDRESSEE.test(line)) return code;
    if (numbers.length > 0 && STATE_AND_ZIP.test(line)) return undefined;
    last = false;
  }
  return undefined;
}

function capitals(text: string): string {
  const plain = /[^\n -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text;
  return plain.toUpperCase().replaceAll("&", " AND ");
}

/** A name alone on any line or after a comma, or after the town on the last line. */
function endingName(tokens: string[], address: string, last: boolean): string | undefined {
  let name = "";
  let found: { code: string; name: string; at: number } | undefined;
  for (let at = tokens.length - 1; at >= Math.max(tokens.length - MAX_NAME_WORDS, 0); at--) {
    const token = tokens[at] as string;
    if (token === ",") continue;
    if (!isWord(token)) break;
    name = name ? `${token} ${name}` : token;
    const code = countryNamed(name);
    if (code) found = { code, name, at };
  }
  if (!found) return undefined;
  const before = tokens.slice(tokens.lastIndexOf(",", found.at) + 1, found.at);
  const isDoubtful =
    SHARED_NAMES.has(found.name) || (PERSONAL_NAMES.has(found.name) && isWord(before.at(-1) ?? ""));
  if (isDoubtful && !hasTownOf(found.code, address)) return undefined;
  if (before.length === 0) return found.code;
  if (before.at(-1) === "OF" && TITLES.has(before.at(-2) ?? "")) return found.code;
  if (!last || LINKS.has(before.at(-1) as string)) return undefined;
  const sinceNumber = before.slice(before.findLastIndex((token) => !isWord(token)) + 1);
  const street = isStreet(sinceNumber[0] ?? "");
  return street || sinceNumber.some((word) => STREET_OPENERS.has(word)) ? undefined : found.code;
}

function endingCode(tokens: string[], address: string): string | undefined {
  const code = countryOf(tokens.at(-1) as string);
  if (!code || TOWN_AND_PROVINCE.test(address)) return undefined;
  if (hasTownOf(code, address) && !tokens.some(isStreet)) return code;
  if (DOUBTFUL_CODES[code]?.test(address) === false && !hasTownOf(code, address)) return undefined;
  if (tokens.length === 1) return MISLEADING_CODES.has(code) ? undefined : code;
  if (!TOWN_LINE_CODES.has(code)) return undefined;
  const postcode = tokens.findLast(isPostcode);
  const province = postcode?.length === 5 ? code + postcode.slice(0, 2) : "";
  if (ITALIAN_PROVINCES.has(province)) return undefined;
  if (tokens.at(-2) === "," || code === "US" || code === "GB") return code;
  // `ST` is a saint before a town's name, but a street before a compass point.
  if (tokens.some(isStreet) || tokens.at(-2) === "ST") return undefined;
  // A Dutch postcode ends in two letters.
  if (postcode) return hasTownOf("NL", address) ? undefined : code;
  return tokens.every(isWord) && !WORD_CODES.has(code) ? code : undefined;
}

/** `CH/3006 BERN`, as a structured line has it, `CH-3006 BERN` or `CH 3006 BERN`. */
function leadingCode(line: string, tokens: string[], address: string, last: boolean) {
  const match = LEADING_CODE.exec(line);
  if (!match) return undefined;
  const [, slashed, prefix = "", separator, postcode = ""] = match;
  if (slashed) {
    const isMisleading = MISLEADING_CODES.has(slashed) && !hasTownOf(slashed, address);
    return last && !isMisleading ? countryOf(slashed) : undefined;
  }
  if (tokens.some(isStreet)) return undefined;
  if (prefix === "CA" || MISLEADING_CODES.has(prefix)) return undefined;
  if (separator === "-") return POSTAL_LETTERS[prefix + postcode.length] ?? countryOf(prefix);
  return last && prefix !== "NO" && TOWN_LINE_CODES.has(prefix) ? prefix : undefined;
}

function countryOf(letters: string): string | undefined {
  if (letters === "UK") return "GB";
  return letters.length === 2 && isCountryCode(letters) ? letters : undefined;
}
