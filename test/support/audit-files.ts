import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { seeded } from "../../cli/generate/random.ts";
import { generateTransaction, TRANSACTIONS_HEADER } from "../../cli/generate/transactions.ts";

const example = (name: string) =>
  fileURLToPath(new URL(`../../examples/audit/${name}`, import.meta.url));

export const EXAMPLE_BLACKLIST = example("blacklist.txt");
export const EXAMPLE_CSV = example("transactions.csv");

/** A generated CSV, in pieces. */
export function* transactions(count: number) {
  const random = seeded(5);
  const line = (serial: number) => `${generateTransaction(random, serial)}\n`;
  yield `${TRANSACTIONS_HEADER}\n`;
  for (let first = 0; first < count; first += 1000) {
    const length = Math.min(1000, count - first);
    yield Array.from({ length }, (_, at) => line(first + at)).join("");
  }
}

export const writeTransactions = (path: string, count: number) =>
  pipeline(transactions(count), createWriteStream(path));
