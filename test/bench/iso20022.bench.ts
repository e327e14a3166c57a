import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { generateIso20022 } from "../../cli/generate/iso20022.ts";
import { seeded } from "../../cli/generate/random.ts";
import { parseIso20022 } from "../../functions/ingest/iso20022/index.ts";
import { corpusFiles } from "../support/corpus.ts";
import { type Figure, race } from "./measure.ts";

interface Node {
  name: string;
  attributes: object;
  children: (Node | string)[];
}

/** The least that a user of saxes would do: no namespaces, no checks, no shaping. */
function plainTree(text: string) {
  const open: Node[] = [{ name: "", attributes: {}, children: [] }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const node = { name, attributes, children: [] };
    open[open.length - 1].children.push(node);
    open.push(node);
  });
  parser.on("text", (content) => open[open.length - 1].children.push(content));
  parser.on("closetag", () => open.pop());
  parser.write(text).close();
  return open[0];
}

async function figure(note: string, texts: string[]): Promise<Figure> {
  const each = (read: (text: string) => unknown) => () => {
    for (const text of texts) read(text);
  };
  return {
    work: "ISO 20022 → document",
    note,
    ...(await race({ ours: each(parseIso20022), baseline: each(plainTree) }, { rounds: 41 })),
    baselineName: "saxes building a plain tree",
    atMost: 1.5,
  };
}

export async function figures(): Promise<Figure[]> {
  const random = seeded(1);
  // Through bytes, as messages arrive: a string built by concatenation is slower to read.
  const generated = Array.from({ length: 500 }, (_, serial) =>
    Buffer.from(generateIso20022(random, serial)).toString(),
  );
  const corpus = corpusFiles("iso20022").map((file) => readFileSync(file, "utf8"));
  const results = [await figure("500 generated messages", generated)];
  if (corpus.length > 0) results.push(await figure(`${corpus.length} corpus files`, corpus));
  return results;
}
