import {
  addressCountry,
  bicCountry,
  ibanCountry,
  isCountryCode,
} from "../../../shared/countries/index.ts";
import type { Part } from "../../../shared/documents.ts";
import { joinWrapped } from "./cells.ts";
import type { Source } from "./mapping/sources.ts";
import { listOf, partAt, textAt, textOf } from "./paths.ts";
import type { Scope } from "./scope.ts";

export interface Party {
  readonly name?: string | undefined;
  readonly bic?: string | undefined;
  readonly account?: string | undefined;
  readonly agent?: string | undefined;
}

interface Country {
  readonly code?: string;
  readonly source?: string | undefined;
}

type Role = Extract<Source, "debtor" | "creditor" | "payer" | "payee">;

const ISO_BIC = "BICFI BIC Id/OrgId/AnyBIC Id/OrgId/BICOrBEI Id/OrgId/BIC Id/OrgId/BEI";
const ISO_ACCOUNT = "Id/IBAN Id/Othr/Id Id/BBAN Id/UPIC Id/PrtryAcct/Id Prxy/Id";
/** What is left of `//FW021000021` once the field's own slash is taken: a system and a member. */
const CLEARING_CODE = /^\/[A-Z]{2}(.*)$/;
const NUMBERED_LINE_WIDTH = 33;
/** More than either standard allows. A batch's party is read again for each of its transactions. */
const MAX_LINES = 10;

export function partyIn(scope: Scope, role: Role): Party {
  const party = scope.find(role);
  return {
    name: nameOf(party),
    bic: bicOf(party),
    account: accountOf(scope.find(`${role}Account`)) ?? accountOf(party),
    agent: agentOf(scope.find(`${role}Agent`)),
  };
}

/** The account that a statement is about. Some banks write a slash before it, as a party has. */
export function reportedAccount(part: Part | undefined): string | undefined {
  return textOf(textAt(part, "Account")?.replace(/^\/+/, "")) ?? textAt(part, ISO_ACCOUNT);
}

function accountOf(part: Part | undefined): string | undefined {
  const account = textAt(part, "Account");
  if (account) return CLEARING_CODE.test(account) ? undefined : account;
  return textAt(part, ISO_ACCOUNT);
}

export function nameOf(party: Part | undefined): string | undefined {
  const lines = textAt(party, "Name_and_Address")?.split("\n", MAX_LINES);
  if (!lines) return textAt(identityOf(party), "Nm NmAndAdr/Nm");
  const numbered = lines.filter((line) => line.startsWith("1/")).map((line) => line.slice(2));
  if (numbered.length > 0) return textOf(joinWrapped(numbered, NUMBERED_LINE_WIDTH, " "));
  // A bank's account may follow its clearing code on a line of its own.
  return textOf(lines.find((line) => !line.startsWith("/")));
}

/** A party that is only text is the message's sender or receiver. */
export function bicOf(party: Part | undefined): string | undefined {
  const bic =
    typeof party === "string"
      ? party.trim()
      : (textAt(party, "Identifier_Code") ?? textAt(identityOf(party), ISO_BIC));
  return bic?.length === 8 ? `${bic}XXX` : bic || undefined;
}

function agentOf(agent: Part | undefined): string | undefined {
  const member =
    CLEARING_CODE.exec(textAt(agent, "Account") ?? "")?.[1] ||
    textAt(identityOf(agent), "ClrSysMmbId/MmbId ClrSysMmbId/Id");
  return bicOf(agent) ?? member ?? nameOf(agent) ?? textAt(identityOf(agent), "Othr/Id PrtryId/Id");
}

/** Later versions of ISO 20022 wrap a party in a choice between a customer and a bank. */
function identityOf(party: Part | undefined): Part | undefined {
  return partAt(party, "Pty Agt/FinInstnId FinInstnId/CmbndId FinInstnId") ?? party;
}

/** The MT parser has weighed the same evidence in the same order. A party's bank is no evidence. */
export function countryOf(party: Part | undefined, { bic, account }: Party): Country {
  const [enriched] = textAt(party, "country_code")?.split("\n") ?? [];
  if (enriched) return { code: enriched, source: textAt(party, "country_source") };
  const identity = identityOf(party);
  const stated = textAt(identity, "PstlAdr/Ctry NmAndAdr/PstlAdr/Ctry CtryOfRes");
  if (stated && isCountryCode(stated)) return { code: stated, source: "structured" };
  const lines = listOf(partAt(identity, "PstlAdr/AdrLine")).slice(-MAX_LINES);
  // Lines that were converted from MT's option F may have kept their numbers.
  const named = addressCountry(textOf(lines)?.replace(/^[23]\//gm, ""));
  if (named) return { code: named, source: "address" };
  const ofBic = bic && bicCountry(bic);
  if (ofBic) return { code: ofBic, source: "bic" };
  const ofIban = account && ibanCountry(account);
  return ofIban ? { code: ofIban, source: "iban" } : {};
}
