import { buffer } from "node:stream/consumers";
import { createAudit } from "../../../functions/audit/handler.ts";
import { audit } from "../../../functions/audit/index.ts";
import { checkSettings } from "../../../functions/audit/reading.ts";
import { InputError } from "../../../shared/errors.ts";

export const HEADER = "transaction_id,merchant_id,amount,timestamp";
export const NOON = "2026-06-13T12:00:00Z";
export const LIST = "BAD-1\nBAD-2\n";

export const lines = (...texts: string[]) => `${texts.join("\n")}\n`;
export const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

/** A CSV with a valid record for each set of changes. */
export const csvOf = (...changes: object[]) =>
  lines(
    HEADER,
    ...changes.map((change, index) => {
      const cells = { id: `A${index + 1}`, merchant: "SHOP", amount: "5", time: NOON, ...change };
      return Object.values(cells).map(quote).join();
    }),
  );

export async function records(csv, list = LIST, settings = {}) {
  const all = [];
  for await (const record of audit(csv, list, settings)) all.push(record);
  return all;
}

/** Each record's outcome, or a failed one's code. */
export const verdicts = async (csv, list = LIST, settings = {}) =>
  (await records(csv, list, settings)).map((record) => record.error_code ?? record.outcome);

export async function refusal(csv, list = LIST, settings = {}) {
  const error = await records(csv, list, settings).catch((thrown) => thrown);
  if (!(error instanceof InputError)) throw new Error("It was not refused", { cause: error });
  return { code: error.code, message: error.message };
}

/** One run of the handler in memory: its row, its staged records and its report. */
export async function runOf(csv, list = LIST, { name = "june.csv", chunks = undefined } = {}) {
  const stored = new Map([
    [name, Buffer.from(csv)],
    ["list", Buffer.from(list)],
  ]);
  const run = { row: undefined, staged: [], report: "" };
  const objects = {
    locate: (object) => object.name,
    stat: async (object) => ({ ...object, generation: "1", metadata: {} }),
    read: (object) => (object.name === name && chunks) || [stored.get(object.name)],
    async write(object, content) {
      stored.set(object.name, await buffer(typeof content === "string" ? [content] : content));
    },
  };
  const warehouse = {
    select: async () => [],
    async append(_, [row]) {
      run.row = row;
      return [];
    },
    async load({ source, receipt }) {
      run.row = receipt.row;
      const staged = stored.get(source.name).toString().split("\n").slice(0, -1);
      run.staged = staged.map((line) => JSON.parse(line));
    },
  };
  const { report } = await createAudit({
    objects,
    warehouse,
    clock: () => new Date(NOON),
    workBucket: "work",
    blacklist: { bucket: "lists", name: "list" },
    settings: checkSettings({}),
  })({ bucket: "uploads", name, generation: "1" });
  return { ...run, report: stored.get(report).toString() };
}
