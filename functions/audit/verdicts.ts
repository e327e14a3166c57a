import { findEntry, findStray, type Screen } from "./blacklist/matching.ts";
import { isBlank, trimmed } from "./csv/cells.ts";
import type { Flaw, Row } from "./csv/rows.ts";
import type { AuditRecord, FailedRecord } from "./records.ts";
import { type Columns, REQUIRED, timestampText } from "./table/columns.ts";
import { type DecimalMark, readAmount } from "./values/amounts.ts";
import { contradicts, currencyCode } from "./values/currencies.ts";
import { Fault, quoted } from "./values/fault.ts";
import { merchantFault, merchantKey } from "./values/merchant-ids.ts";
import { readTimestamp, type TimeRules } from "./values/timestamps.ts";

/** What holds for a whole file. */
export interface Rules extends TimeRules, Screen {
  readonly usualWidth: number;
  readonly decimalMark: DecimalMark;
}

const FLAWS: Record<Flaw, Fault> = {
  unclosed_quote: new Fault(
    "unclosed_quote",
    "a quote is not closed before the next record, or within 1 MB and 50,000 lines",
  ),
  misplaced_quote: new Fault("misplaced_quote", "text follows a closing quote"),
};
const NO_TRANSACTION_ID = new Fault("missing_transaction_id", "the transaction id is missing");
const OUT_OF_PLACE = new Fault(
  "misplaced_merchant_id",
  "a listed merchant stands in another field, which could be the merchant's",
);

/** The one outcome of a record. */
export function judge(row: Row, columns: Columns, rules: Rules): AuditRecord {
  const { cells, line } = row;
  const transaction_id = trimmed(cells[columns.transaction_id] ?? "");
  const merchant_id = trimmed(cells[columns.merchant_id] ?? "");
  const key = merchantKey(merchant_id);
  const listed = findEntry(cells[columns.merchant_id] ?? "", key, rules);
  const misshapen = shapeFault(row, columns, rules.usualWidth);
  if (misshapen) return failure(row, [misshapen], listed ?? findStray(row, columns, rules, false));

  const zone = optionalCell(cells, columns.zone) || columns.statedZone;
  const amount = readAmount(cells[columns.amount] ?? "", rules.decimalMark);
  const timestamp = readTimestamp(timestampText(cells, columns), zone, rules);
  const fits = !(amount instanceof Fault || timestamp instanceof Fault);
  const currency =
    amount instanceof Fault ? undefined : currencyOf(amount.currency, cells, columns);
  const stray = listed === undefined ? findStray(row, columns, rules, fits) : undefined;
  const unscreened = merchantFault(merchant_id, key) ?? (stray && OUT_OF_PLACE);
  const extra = extraOf(cells, columns);
  if (!transaction_id || unscreened || !fits || currency instanceof Fault) {
    const checks = [transaction_id || NO_TRANSACTION_ID, unscreened, amount, currency, timestamp];
    const faults = checks.filter((check) => check instanceof Fault);
    const ids = {
      transaction_id: transaction_id || undefined,
      merchant_id: merchant_id || undefined,
    };
    return { ...failure(row, faults, listed ?? stray), ...ids, extra };
  }
  const good = {
    outcome: "good",
    line,
    transaction_id,
    merchant_id,
    amount: amount.value,
    currency,
    timestamp,
    extra,
  } as const;
  return listed === undefined ? good : { ...good, outcome: "blocked", blacklist_entry: listed };
}

/** Why a row's cells cannot be matched with the columns. */
export function shapeFault(
  { cells, flaw }: Row,
  columns: Columns,
  usualWidth: number,
): Fault | undefined {
  if (flaw) return FLAWS[flaw];
  const { width, lostAt } = columns;
  if (lostAt) {
    const reason = `the header on line ${lostAt} may have moved the columns, and does not name them all`;
    return new Fault("unknown_columns", reason);
  }
  if (cells.length <= width) return undefined;
  // Even an empty cell too many may have been pushed out by an unquoted delimiter, as in 1,234.
  // That cannot be so where the last column needs a value, or where most rows are as wide.
  const explained =
    cells.length <= usualWidth || REQUIRED.some((name) => columns[name] === width - 1);
  if (explained && cells.slice(width).every(isBlank)) return undefined;
  const reason = `the row has ${cells.length} fields, not ${width}: a delimiter may need quotes`;
  return new Fault("too_many_fields", reason);
}

function failure({ line, text }: Row, faults: Fault[], entry: string | undefined): FailedRecord {
  return {
    outcome: "failed",
    line,
    transaction_id: undefined,
    merchant_id: undefined,
    extra: undefined,
    raw_line: text,
    error_code: faults[0]?.code ?? "",
    error_reason: faults.map(({ reason }) => reason).join("; "),
    blacklisted: entry !== undefined,
    blacklist_entry: entry,
  };
}

function optionalCell(cells: readonly string[], place: number | undefined): string {
  return place === undefined ? "" : trimmed(cells[place] ?? "");
}

/** The amount's heading outranks a column, which may give the currency before an exchange. */
function currencyOf(
  beside: string | undefined,
  cells: readonly string[],
  columns: Columns,
): string | Fault | undefined {
  const stated = columns.statedCurrency ?? optionalCell(cells, columns.currency);
  if (!stated) return beside && (currencyCode(beside) ?? beside);
  if (beside && contradicts(beside, stated)) {
    const reason = `the amount is in ${quoted(beside)}, but its currency is given as ${quoted(stated)}`;
    return new Fault("conflicting_currency", reason);
  }
  return (beside && currencyCode(beside)) || (currencyCode(stated) ?? stated);
}

function extraOf(cells: readonly string[], columns: Columns): AuditRecord["extra"] {
  let extra: Record<string, string> | undefined;
  for (const { place, name, named } of columns.extra) {
    const value = cells[place];
    if (value === undefined) break;
    if (!named && value === "") continue;
    extra ??= {};
    // An assignment to this name would set the prototype and lose the value.
    if (name === "__proto__") extra = { ...extra, [name]: value };
    else extra[name] = value;
  }
  return extra;
}
