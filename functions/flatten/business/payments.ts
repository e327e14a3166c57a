import type { Row } from "../../../shared/ports.ts";
import { dateOf, moneyOf, remittanceOf, uetrOf } from "./cells.ts";
import type { PaymentMapping } from "./mapping.ts";
import { readRemittance, readReturn } from "./narratives.ts";
import { nameOf, partyIn } from "./parties.ts";
import type { Scope } from "./scope.ts";

const CHARGE_BEARERS = new Map([
  ["OUR", "DEBT"],
  ["BEN", "CRED"],
  ["SHA", "SHAR"],
]);
/** What field 23E makes of an MT104. */
const DIRECT_DEBIT_KINDS = new Map([
  ["RFDD", "direct_debit_request"],
  ["RTND", "return"],
]);

/** The business columns of one transaction. */
export function paymentOf(transaction: Scope, mapping: PaymentMapping): Row {
  const returned = readReturn(transaction.text("bankNarrative"));
  const instructed =
    mapping.kind === "direct_debit"
      ? DIRECT_DEBIT_KINDS.get(transaction.text("instruction") ?? "")
      : undefined;
  const isCover = mapping.kind === "bank_transfer" && covers(transaction);
  // A returned direct debit repeats the parties of the original, but the money goes back.
  const goesBack = instructed === "return";
  const debtor = partyIn(transaction, goesBack ? "creditor" : "debtor");
  const creditor = partyIn(transaction, goesBack ? "debtor" : "creditor");
  const money = moneyOf(transaction.find("money"));
  const instructedMoney = moneyOf(transaction.find("instructedMoney"));
  const text = remittanceOf(transaction.find("remittance"));
  const remittance = transaction.format === "mt" ? readRemittance(text) : { text };
  const chargeBearer = transaction.text("chargeBearer");
  return {
    kind: returned?.kind ?? instructed ?? (isCover ? "cover" : mapping.kind),
    reference: transaction.text("reference") ?? transaction.text("messageReference"),
    end_to_end_id: transaction.text("endToEndId") ?? remittance.endToEndId,
    uetr: uetrOf(transaction.text("uetr")),
    value_date: dateOf(transaction.find("valueDate")),
    currency: money.currency,
    amount: money.amount,
    instructed_currency: instructedMoney.currency,
    instructed_amount: instructedMoney.amount,
    debtor_name: debtor.name,
    debtor_bic: debtor.bic,
    debtor_account: debtor.account,
    debtor_country: debtor.country,
    debtor_country_source: debtor.countrySource,
    debtor_agent: debtor.agent,
    creditor_name: creditor.name,
    creditor_bic: creditor.bic,
    creditor_account: creditor.account,
    creditor_country: creditor.country,
    creditor_country_source: creditor.countrySource,
    creditor_agent: creditor.agent,
    remittance: remittance.text,
    charge_bearer: CHARGE_BEARERS.get(chargeBearer ?? "") ?? chargeBearer,
    covered_debtor_name: isCover ? nameOf(transaction.find("coveredDebtor")) : undefined,
    covered_creditor_name: isCover ? nameOf(transaction.find("coveredCreditor")) : undefined,
    return_reason: transaction.text("returnReason") ?? returned?.reason,
    original_reference: transaction.text("originalReference") ?? returned?.originalReference,
  };
}

function covers(transaction: Scope): boolean {
  const sign = transaction.find("cover");
  return transaction.format === "mt" ? sign === "COV" : sign !== undefined;
}
