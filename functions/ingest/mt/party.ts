import {
  addressCountry,
  bicCountry,
  ibanCountry,
  isCountryCode,
} from "../../../shared/countries/index.ts";
import type { Components } from "./components.ts";

/** What the number before each line of a 50F or 59F stands for. */
const NUMBERED_LINES: Readonly<Record<string, string>> = {
  1: "name",
  2: "address",
  3: "town",
  4: "birth_date",
  5: "birth_place",
  6: "customer_id",
  7: "national_id",
  8: "additional_information",
};
const STRUCTURED = new Set(["50F", "59F"]);
const UNMARKED_ACCOUNT = /^(\d{6,34}|[A-Z]{2}\d\d[A-Z\d]{11,30})\n(.+)/s;
const COUNTRY_LINE = /^3\/([A-Z]{2})(?:\/| *$)/m;

/** Adds what can be derived from a party's components: its structured lines, and its country. */
export function describeParty(tag: string, party: Components): void {
  if (STRUCTURED.has(tag)) addNumberedLines(party);
  else if (!party.Account) separateAccount(party);
  const coded = party.Party_Identification as string | undefined;
  const lines = party.Name_and_Address as string | undefined;
  const stated = party.Country_Code ?? (lines && COUNTRY_LINE.exec(lines)?.[1]);
  if (found(party, "structured", stated)) return;
  if (found(party, "address", addressCountry(addressOf(party, lines, coded)))) return;
  const bic =
    party.Identifier_Code_Country_Code ?? (coded && bicCountry(codeword(coded, "ABIC") ?? ""));
  if (found(party, "bic", bic)) return;
  const account = party.Account ?? (coded && codeword(coded, "ACCT"));
  if (account) found(party, "iban", ibanCountry(account as string));
}

function found(party: Components, source: string, code: Components[string]): boolean {
  if (typeof code !== "string" || !isCountryCode(code)) return false;
  party.country_code = [code];
  party.country_source = source;
  return true;
}

/** Senders forget the slash before an account, which would then pass for the name. */
function separateAccount(party: Components): void {
  const [, account, rest] = UNMARKED_ACCOUNT.exec(String(party.Name_and_Address)) ?? [];
  if (!account || !(/^\d/.test(account) || ibanCountry(account))) return;
  party.Account = account;
  party.Name_and_Address = rest;
}

function addNumberedLines(party: Components): void {
  const identifier = party.Party_Identifier as string | undefined;
  if (identifier?.startsWith("/") && identifier.length > 1) party.Account = identifier.slice(1);
  if (identifier?.startsWith("1/")) {
    // The sender left the identifier out, and this is the name's first line.
    party.Name_and_Address = [identifier, party.Name_and_Address ?? []].flat().join("\n");
    delete party.Party_Identifier;
  }
  for (const line of (party.Name_and_Address as string | undefined)?.split("\n") ?? []) {
    const name = line[1] === "/" ? NUMBERED_LINES[line.charAt(0)] : undefined;
    if (!name) continue;
    const earlier = party[name];
    const afterCountry = name === "town" && !earlier && COUNTRY_LINE.test(line);
    const text = line.slice(afterCountry ? "3/CC/".length : "3/".length).trimEnd();
    if (text) party[name] = earlier ? `${earlier}\n${text}` : text;
  }
}

/** The lines that may name a place. The first line of a name and address never does. */
function addressOf(party: Components, lines?: string, coded?: string): string | undefined {
  if (party.name) return [party.address, party.town].filter(Boolean).join("\n");
  if (coded) return codeword(coded, "CITY") ?? codeword(coded, "ADD2");
  if (!lines) return party.Location as string | undefined;
  const nameEnd = lines.indexOf("\n");
  return nameEnd === -1 ? undefined : lines.slice(nameEnd + 1);
}

/** Option J gives a party as lines such as `/CITY/OSLO`. */
function codeword(coded: string, code: string): string | undefined {
  const line = coded.split("\n").find((each) => each.startsWith(`/${code}/`));
  return line?.slice(code.length + 2).trim();
}
