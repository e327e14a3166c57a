import type { AuditRecord, BlockedRecord, FailedRecord, GoodRecord } from "../records.ts";

const [WHOLE_DIGITS, DECIMALS] = [29, 9];
const ZERO = 0x30;
const SAMPLES_A_CODE = 5;
const SAMPLE_CHARACTERS = 240;
const MERCHANTS_KEPT = 10_000;
const CURRENCIES_KEPT = 200;
const CURRENCY_CHARACTERS = 20;
/** Stands for the rest, where a currency column holds something other than currencies. */
const OTHER_CURRENCIES = "others";

/** An exact sum of amounts in one currency. */
export class Sum {
  count = 0;
  /** The sum of the digits in each place, from the ninth decimal up. They are carried at the end. */
  readonly #places = new Float64Array(DECIMALS + WHOLE_DIGITS);
  #scale = 2;

  add(amount: string): void {
    const point = amount.indexOf(".");
    const whole = point < 0 ? amount.length : point;
    for (let at = 0, place = DECIMALS + whole; at < amount.length; at++) {
      if (at === point) continue;
      place--;
      this.#places[place] = (this.#places[place] ?? 0) + amount.charCodeAt(at) - ZERO;
    }
    this.#scale = Math.max(this.#scale, amount.length - whole - 1);
    this.count++;
  }

  /** Decimal text, with two decimals or as many as the finest amount has. */
  toString(): string {
    const units = this.#places.reduceRight((all, sum) => all * 10n + BigInt(sum), 0n);
    const digits = String(units).padStart(DECIMALS + 1, "0");
    return `${digits.slice(0, -DECIMALS)}.${digits.slice(-DECIMALS).slice(0, this.#scale)}`;
  }
}

/** By currency. Amounts that state none are under the empty name. */
export type Sums = Map<string, Sum>;

export interface Merchant {
  count: number;
  readonly firstLine: number;
  readonly sums: Sums;
}

export interface Failures {
  count: number;
  blacklisted: number;
  readonly samples: Pick<FailedRecord, "line" | "raw_line" | "error_reason" | "blacklisted">[];
}

/** What the report says of a run's records. Its size is bounded, whatever the file. */
export class Tally {
  readonly counts = { good: 0, blocked: 0, failed: 0 };
  readonly sums: Record<"good" | "blocked", Sums> = { good: new Map(), blocked: new Map() };
  /** By blacklist entry, for the first MERCHANTS_KEPT that occur. */
  readonly merchants = new Map<string, Merchant>();
  /** By error code. */
  readonly failures = new Map<string, Failures>();

  get total(): number {
    return this.counts.good + this.counts.blocked + this.counts.failed;
  }

  add(records: readonly AuditRecord[]): void {
    for (const record of records) {
      if (record.outcome === "good") this.#addGood(record);
      else if (record.outcome === "blocked") this.#addBlocked(record);
      else this.#addFailed(record);
    }
  }

  #addGood(record: GoodRecord): void {
    this.counts.good++;
    addAmount(this.sums.good, record);
  }

  #addBlocked(record: BlockedRecord): void {
    const { blacklist_entry: entry, line } = record;
    this.counts.blocked++;
    addAmount(this.sums.blocked, record);
    if (!this.merchants.has(entry) && this.merchants.size < MERCHANTS_KEPT) {
      this.merchants.set(entry, { count: 0, firstLine: line, sums: new Map() });
    }
    const merchant = this.merchants.get(entry);
    if (!merchant) return;
    merchant.count++;
    addAmount(merchant.sums, record);
  }

  #addFailed({ error_code, error_reason, line, raw_line, blacklisted }: FailedRecord): void {
    const failures: Failures = this.failures.get(error_code) ?? {
      count: 0,
      blacklisted: 0,
      samples: [],
    };
    this.failures.set(error_code, failures);
    this.counts.failed++;
    failures.count++;
    failures.blacklisted += Number(blacklisted);
    // Those of listed merchants matter most, so they have an allowance of their own.
    if ((blacklisted ? failures.blacklisted : failures.count) > SAMPLES_A_CODE) return;
    const cut = raw_line.length > SAMPLE_CHARACTERS;
    const shown = cut ? `${raw_line.slice(0, SAMPLE_CHARACTERS).toWellFormed()}…` : raw_line;
    failures.samples.push({ line, raw_line: shown, error_reason, blacklisted });
  }
}

function addAmount(sums: Sums, { currency = "", amount }: GoodRecord | BlockedRecord): void {
  let sum = sums.get(currency);
  if (!sum) {
    const fits = sums.size < CURRENCIES_KEPT && currency.length <= CURRENCY_CHARACTERS;
    const name = fits ? currency : OTHER_CURRENCIES;
    sum = sums.get(name) ?? new Sum();
    sums.set(name, sum);
  }
  sum.add(amount);
}
