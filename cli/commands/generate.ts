import { UsageError } from "../../shared/errors.ts";
import { generateEvent } from "../generate/events.ts";
import { generateIso20022 } from "../generate/iso20022.ts";
import { generateMt } from "../generate/mt.ts";
import { type Random, seeded } from "../generate/random.ts";
import { generateTransaction, TRANSACTIONS_HEADER } from "../generate/transactions.ts";
import { Output } from "../terminal.ts";

interface Kind {
  readonly header?: string;
  readonly make: (random: Random, serial: number) => string;
}

const KINDS = new Map<string, Kind>([
  ["mt", { make: generateMt }],
  ["iso20022", { make: generateIso20022 }],
  ["events", { make: generateEvent }],
  ["transactions", { make: generateTransaction, header: TRANSACTIONS_HEADER }],
]);

export async function run(name: string, options: { count: number; seed: number }): Promise<number> {
  const kind = KINDS.get(name);
  if (!kind)
    throw new UsageError(`"${name}" is no kind: choose from ${[...KINDS.keys()].join(", ")}`);
  const random = seeded(options.seed);
  const output = new Output();
  if (kind.header) await output.line(kind.header);
  for (let serial = 1; serial <= options.count; serial++)
    await output.line(kind.make(random, serial));
  await output.flush();
  return 0;
}
