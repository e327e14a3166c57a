import type { Random } from "./random.ts";

export const TRANSACTIONS_HEADER: string =
  "transaction_id,merchant_id,amount,timestamp,currency,description";

/** Spellings of the merchants in examples/audit/blacklist.txt. */
const LISTED = ["MER-0666", "MER-0913", "mer-1377", "4821"];
const CURRENCIES = ["EUR", "EUR", "EUR", "USD", "CHF", "GBP"];
const DESCRIPTIONS = [
  "Groceries",
  "Fuel",
  "Rail tickets",
  "Hotel",
  "Subscription",
  "Pharmacy",
  "Hardware",
  "Café",
  '"Books, used"',
  "",
];
const FAULTS = [
  { merchant: "" },
  { merchant: "4.40172E+15" },
  { amount: "-25.00" },
  { amount: "NaN" },
  { timestamp: "2026-02-30T12:00:00Z" },
];
const NEW_YEAR = Date.UTC(2026, 0, 1);
const SECONDS_IN_YEAR = 365 * 24 * 3600;

/** One CSV line. About 2 in 100 name a listed merchant, and 1 in 100 is invalid. */
export function generateTransaction(random: Random, serial: number): string {
  const instant = new Date(NEW_YEAR + random.int(0, SECONDS_IN_YEAR - 1) * 1000);
  const { merchant, amount, timestamp } = {
    merchant: random.chance(0.02) ? random.pick(LISTED) : `MER-${random.int(2000, 99_999)}`,
    amount: `${random.int(1, 10 ** random.int(1, 4))}.${random.digits(2)}`,
    timestamp: `${instant.toISOString().slice(0, 19)}Z`,
    ...(random.chance(0.01) ? random.pick(FAULTS) : {}),
  };
  const id = `TX-${String(serial).padStart(8, "0")}`;
  const details = [random.pick(CURRENCIES), random.pick(DESCRIPTIONS)];
  return [id, merchant, amount, timestamp, ...details].join(",");
}
