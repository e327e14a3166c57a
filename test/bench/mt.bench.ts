import { readFileSync } from "node:fs";
import { generateMt } from "../../cli/generate/mt.ts";
import { seeded } from "../../cli/generate/random.ts";
import { parseMt } from "../../functions/ingest/mt/index.ts";
import { corpusFiles } from "../support/corpus.ts";
import { type Figure, race } from "./measure.ts";

/** Through bytes, as messages arrive: a string built by concatenation is slower to read. */
const asReceived = (text: string) => Buffer.from(text).toString();

async function figure(note: string, texts: string[]): Promise<Figure> {
  const documents = texts.map((text) => asReceived(JSON.stringify(parseMt(text).document)));
  const each = (inputs: string[], read: (text: string) => unknown) => () => {
    for (let pass = 0; pass < 5; pass++) for (const input of inputs) read(input);
  };
  const work = { ours: each(texts, parseMt), baseline: each(documents, JSON.parse) };
  return {
    work: "MT text → enriched document",
    note,
    ...(await race(work, { rounds: 61, warmUp: 20 })),
    baselineName: "JSON.parse of the same documents",
    atMost: 2,
  };
}

export async function figures(): Promise<Figure[]> {
  const random = seeded(1);
  const generated = Array.from({ length: 300 }, (_, n) => asReceived(generateMt(random, n)));
  const corpus = corpusFiles("mt").map((file) => readFileSync(file, "utf8"));
  const results = [await figure("300 generated messages, 5 times", generated)];
  if (corpus.length === 0) return results;
  return [...results, await figure(`${corpus.length} corpus files, 5 times`, corpus)];
}
