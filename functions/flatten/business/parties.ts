import type { Part } from "../../../shared/documents.ts";
import type { Source } from "./mapping/sources.ts";
import { partAt, type Scope, textAt } from "./scope.ts";

export interface Party {
  readonly name?: string | undefined;
  readonly bic?: string | undefined;
  readonly account?: string | undefined;
  readonly country?: string | undefined;
  readonly countrySource?: string | undefined;
  readonly agent?: string | undefined;
}

type Role = Extract<Source, "debtor" | "creditor" | "payer" | "payee">;

const ISO_BIC = "BICFI BIC Id/OrgId/AnyBIC Id/OrgId/BICOrBEI Id/OrgId/BIC Id/OrgId/BEI";
const ISO_ACCOUNT = "Id/IBAN Id/Othr/Id Id/BBAN Id/UPIC Id/PrtryAcct/Id Prxy/Id";
/** What is left of `//FW021000021` once the field's own slash is taken: a system and a member. */
const CLEARING_CODE = /^\/[A-Z]{2}(.*)$/;

export function partyIn(scope: Scope, role: Role): Party {
  const party = scope.find(role);
  const account = accountOf(scope.find(`${role}Account`)) ?? accountOf(party);
  return {
    name: nameOf(party),
    bic: bicOf(party),
    account,
    agent: agentOf(scope.find(`${role}Agent`)),
    ...countryOf(party),
  };
}

export function accountOf(part: Part | undefined): string | undefined {
  // Option F has an account after a slash, or else a passport number or the like.
  const identifier = textAt(part, "Party_Identifier");
  const account = textAt(part, "Account") ?? /^\/(.+)/.exec(identifier ?? "")?.[1];
  if (account) return CLEARING_CODE.test(account) ? undefined : account;
  return textAt(part, ISO_ACCOUNT);
}

export function nameOf(party: Part | undefined): string | undefined {
  const lines = textAt(party, "Name_and_Address")?.split("\n");
  if (!lines) return textAt(identityOf(party), "Nm NmAndAdr/Nm");
  const numbered = lines.filter((line) => line.startsWith("1/")).map((line) => line.slice(2));
  return (numbered.length > 0 ? numbered.join(" ") : lines[0])?.trim();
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

function countryOf(party: Part | undefined): Pick<Party, "country" | "countrySource"> {
  const enriched = textAt(party, "country_code")?.split("\n")[0];
  if (enriched) return { country: enriched, countrySource: textAt(party, "country_source") };
  const stated = textAt(identityOf(party), "PstlAdr/Ctry CtryOfRes");
  return stated ? { country: stated, countrySource: "structured" } : {};
}
