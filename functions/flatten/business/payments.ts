import type { Row } from "../../../shared/ports.ts";
import { dateOf, moneyOf, remittanceOf, uetrOf } from "./cells.ts";
import type { PaymentMapping } from "./mapping/payments.ts";
import { readRemittance, readReturn } from "./narratives.ts";
import { countryOf, nameOf, partyIn } from "./parties.ts";
import type { Scope } from "./scope.ts";

const CHARGE_BEARERS = new Map([
  ["OUR", "DEBT"],
  ["BEN", "CRED"],
  ["SHA", "SHAR"],
]);

/** The business columns of one transaction. */
export function paymentOf(place: Scope, mapping: PaymentMapping): Row {
  const special = mapping.cases?.find(({ when, is }) => place.holds(when, is));
  const transaction = place.with(special?.sources);
  const kind = special?.kind ?? mapping.kind;
  const returned = readReturn(transaction.text("bankNarrative"));
  const debtor = partyIn(transaction, "debtor");
  const creditor = partyIn(transaction, "creditor");
  const debtorCountry = countryOf(transaction.find("debtor"), debtor);
  const creditorCountry = countryOf(transaction.find("creditor"), creditor);
  const money = moneyOf(transaction.find("money"));
  const instructedMoney = moneyOf(transaction.find("instructedMoney"));
  const text = remittanceOf(transaction.find("remittance"));
  const remittance = transaction.format === "mt" ? readRemittance(text) : { text };
  // The customer's reference in a cover belongs to the payment that it covers.
  const customers = kind === "cover" ? undefined : remittance.endToEndId;
  const chargeBearer = transaction.text("chargeBearer");
  return {
    kind: returned?.kind ?? kind,
    reference: transaction.text("reference") ?? transaction.text("messageReference"),
    end_to_end_id: returned?.endToEndId ?? customers ?? transaction.text("endToEndId"),
    uetr: uetrOf(transaction.text("uetr")),
    value_date: dateOf(transaction.find("valueDate")),
    currency: money.currency,
    amount: money.amount,
    instructed_currency: instructedMoney.currency,
    instructed_amount: instructedMoney.amount,
    debtor_name: debtor.name,
    debtor_bic: debtor.bic,
    debtor_account: debtor.account,
    debtor_country: debtorCountry.code,
    debtor_country_source: debtorCountry.source,
    debtor_agent: debtor.agent,
    creditor_name: creditor.name,
    creditor_bic: creditor.bic,
    creditor_account: creditor.account,
    creditor_country: creditorCountry.code,
    creditor_country_source: creditorCountry.source,
    creditor_agent: creditor.agent,
    remittance: remittance.text,
    charge_bearer: CHARGE_BEARERS.get(chargeBearer ?? "") ?? chargeBearer,
    covered_debtor_name: nameOf(transaction.find("coveredDebtor")),
    covered_creditor_name: nameOf(transaction.find("coveredCreditor")),
    return_reason: transaction.text("returnReason") ?? returned?.reason,
    original_reference: transaction.text("originalReference") ?? returned?.originalReference,
  };
}
