import {
  DOUBTFUL_CODES,
  DOUBTFUL_NAMES,
  ITALIAN_PROVINCES,
  LINKS,
  MISLEADING_CODES,
  POSTAL_LETTERS,
  STREET_OPENERS,
  STREET_WORDS,
  TOWN_LINE_CODES,
} from "./address-words.ts";
import { countryNamed, isCountryCode } from "./names.ts";

const MAX_ADDRESS_LENGTH = 400;
const MAX_NAME_WORDS = 7;
const MIN_POSTCODE_LENGTH = 4;
const LEADING_CODE = /^ *(?:([A-Z]{2})\/|([A-Z]{1,2})([- ])(\d{4,5}) +[A-Z])/;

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
    const tokens: string[] = line.match(/[A-Z]+|\d+|,/g) ?? [];
    const end = tokens.findLastIndex(isWord) + 1;
    if (end === 0) continue;
    // A postcode may follow the country on the last line. Any other number makes it a street.
    const numbers = tokens.splice(end).filter((token) => token !== ",");
    const mayName = numbers.length === 0 || (last && numbers.every(isPostcode));
    const code =
      (mayName ? endingName(tokens, text, last) : undefined) ??
      (last && numbers.length === 0 ? endingCode(tokens, text) : undefined) ??
      leadingCode(line, tokens, last);
    if (code) return code;
    last = false;
  }
  return undefined;
}

function capitals(text: string): string {
  const plain = /[^\n -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text;
  return plain.toUpperCase();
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
  if (!found || DOUBTFUL_NAMES[found.name]?.test(address) === false) return undefined;
  const before = tokens.slice(tokens.lastIndexOf(",", found.at) + 1, found.at);
  if (before.length === 0) return found.code;
  if (!last || LINKS.has(before.at(-1) as string)) return undefined;
  const sinceNumber = before.slice(before.findLastIndex((token) => !isWord(token)) + 1);
  const street = isStreet(sinceNumber[0] ?? "");
  return street || sinceNumber.some((word) => STREET_OPENERS.has(word)) ? undefined : found.code;
}

function endingCode(tokens: string[], address: string): string | undefined {
  const code = countryOf(tokens.at(-1) as string);
  if (!code || DOUBTFUL_CODES[code]?.test(address) === false) return undefined;
  if (tokens.length === 1) return MISLEADING_CODES.has(code) ? undefined : code;
  if (!TOWN_LINE_CODES.has(code)) return undefined;
  const postcode = tokens.findLast(isPostcode);
  if (postcode?.length === 5 && ITALIAN_PROVINCES.has(code + postcode.slice(0, 2)))
    return undefined;
  if (tokens.at(-2) === "," || code === "US" || code === "GB") return code;
  // `ST` is a saint before a town's name, but a street before a compass point.
  return postcode && !tokens.some(isStreet) && tokens.at(-2) !== "ST" ? code : undefined;
}

/** `CH/3006 BERN`, as a structured line has it, `CH-3006 BERN` or `CH 3006 BERN`. */
function leadingCode(line: string, tokens: string[], last: boolean): string | undefined {
  const match = LEADING_CODE.exec(line);
  if (!match) return undefined;
  const [, slashed, prefix = "", separator, postcode = ""] = match;
  if (slashed) return last ? countryOf(slashed) : undefined;
  if (tokens.some(isStreet)) return undefined;
  if (prefix === "CA" || MISLEADING_CODES.has(prefix)) return undefined;
  if (separator === "-") return POSTAL_LETTERS[prefix + postcode.length] ?? countryOf(prefix);
  return last && prefix !== "NO" && TOWN_LINE_CODES.has(prefix) ? prefix : undefined;
}

function countryOf(letters: string): string | undefined {
  if (letters === "UK") return "GB";
  return letters.length === 2 && isCountryCode(letters) ? letters : undefined;
}
