import { type Format, jsonOf } from "./cells.ts";

export const jsonl: Format = async function* ({ names, types, chunks }) {
  const keys = names.map((name) => JSON.stringify(name));
  for await (const rows of chunks) {
    const lines = rows.map(
      (row) => `{${types.map((type, at) => `${keys[at]}:${jsonOf(row[at] ?? null, type)}`)}}\n`,
    );
    yield lines.join("");
  }
};
