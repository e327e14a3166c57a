import { readFileSync } from "node:fs";
import { generateEvent } from "../../cli/generate/events.ts";
import { generateIso20022 } from "../../cli/generate/iso20022.ts";
import { generateMt } from "../../cli/generate/mt.ts";
import { seeded } from "../../cli/generate/random.ts";
import { flattenInMemory } from "../../functions/flatten/in-memory.ts";
import { corpusFiles } from "../support/corpus.ts";
import { parseAll } from "../support/messages.ts";
import { type Figure, race } from "./measure.ts";

const HEADING = { _row_id: `${"0".repeat(32)}-1`, _publish_time: "2026-01-01T00:00:00.000Z" };

async function figure(note: string, payloads: (string | Buffer)[]): Promise<Figure> {
  const messages = (await Promise.all(payloads.map((payload) => parseAll(payload)))).flat();
  const flatten = flattenInMemory("product");
  const allRows = () => {
    const made = [];
    for (const { format, document } of messages) {
      for (const rows of flatten(format, document, HEADING)) made.push(rows);
    }
    return made;
  };
  const slices = allRows();
  const baseline = () => slices.map((rows) => JSON.stringify(rows));
  return {
    work: "Document → flat rows",
    note,
    ...(await race({ ours: allRows, baseline }, { rounds: 41, warmUp: 10 })),
    baselineName: "`JSON.stringify` of those rows",
    atMost: 3,
  };
}

export async function figures(): Promise<Figure[]> {
  const results = [];
  const kinds = { MT: generateMt, "ISO 20022": generateIso20022, events: generateEvent };
  for (const [kind, make] of Object.entries(kinds)) {
    const random = seeded(1);
    const texts = Array.from({ length: 1000 }, (_, serial) => make(random, serial + 1));
    results.push(await figure(`1,000 generated, ${kind}`, texts));
  }
  const corpus = ["mt", "mt940-statements", "iso20022"]
    .flatMap(corpusFiles)
    .map((file) => readFileSync(file));
  if (corpus.length > 0) results.push(await figure(`${corpus.length} corpus files`, corpus));
  return results;
}
