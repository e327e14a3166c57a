import { DuckDBTypeId } from "@duckdb/node-api";
import { counted, visible } from "../terminal.ts";
import { type Format, isNumeric, type Result, textOf } from "./cells.ts";

type Cells = (string | null)[];

const PAGE_ROWS = 10_000;
const GAP = "  ";
// A name past this length gets its value on the same line all the same, without moving the others.
const LONGEST_ALIGNED_NAME = 72;
const WIDE_CHARACTER =
  /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** Aligned columns or, if those would pass `room`, each row upright. Nothing is cut short. */
export function table(room: number): Format {
  return async function* (result) {
    const { names, types, chunks } = result;
    let count = 0;
    for await (const chunk of pages(chunks)) {
      const rows = chunk.map((row) => types.map((type, at) => textOf(row[at] ?? null, type)));
      const page = across(result, rows, room) ?? upright(names, rows, count);
      yield count > 0 ? `\n${page}` : page;
      count += rows.length;
    }
    yield `${count === 0 ? (across(result, [], room) ?? "") : ""}(${counted(count, "row")})\n`;
  };
}

/** DuckDB may give even a few rows in several chunks. */
async function* pages<Row>(chunks: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let page: Row[] = [];
  for await (const chunk of chunks) {
    page.push(...chunk);
    if (page.length < PAGE_ROWS) continue;
    yield page;
    page = [];
  }
  if (page.length > 0) yield page;
}

function across({ names, types }: Result, rows: Cells[], room: number): string | undefined {
  const columns: string[][] = [];
  let used = -GAP.length;
  for (const [at, type] of types.entries()) {
    const texts = rows.map((row) => row[at] ?? null);
    const values = type.typeId === DuckDBTypeId.DECIMAL ? withEqualDecimals(texts) : texts;
    const cells = [names[at] ?? "", ...values].map((text) => visible(text ?? "NULL"));
    const width = Math.max(...cells.map(widthOf));
    used += width + GAP.length;
    if (used > room && types.length > 1) return undefined;
    const [heading = "", ...body] = cells.map((cell) => pad(cell, width, isNumeric(type)));
    columns.push([heading, "─".repeat(Math.min(width, room)), ...body]);
  }
  const line = (_: unknown, at: number): string => columns.map((cells) => cells[at]).join(GAP);
  return Array.from({ length: rows.length + 2 }, line)
    .map((text) => `${text.trimEnd()}\n`)
    .join("");
}

function upright(names: readonly string[], rows: Cells[], before: number): string {
  const blocks = rows.map((row, index) => {
    const filled = names.flatMap((name, at) => {
      const text = row[at];
      return typeof text === "string" ? [{ name: visible(name), text }] : [];
    });
    const widths = filled.map(({ name }) => widthOf(name));
    const width = Math.min(Math.max(0, ...widths), LONGEST_ALIGNED_NAME);
    const lines = filled.flatMap(({ name, text }) =>
      text
        .split(/\r?\n/)
        .map((line, at) => `${pad(at ? "" : name, width)}${GAP}${visible(line)}\n`),
    );
    return `── row ${before + index + 1} ──\n${lines.join("")}`;
  });
  return blocks.join("");
}

/** Adds zeros, so that the points of a column stand in line, and 12.5 reads as money does. */
function withEqualDecimals(texts: Cells): Cells {
  const parts = texts.map((text) => text?.split("."));
  const longest = Math.max(0, ...parts.map((part) => part?.[1]?.length ?? 0));
  if (longest === 0) return texts;
  return parts.map((part) =>
    part ? `${part[0]}.${(part[1] ?? "").padEnd(Math.max(longest, 2), "0")}` : null,
  );
}

function pad(text: string, width: number, toRight = false): string {
  const spaces = " ".repeat(Math.max(width - widthOf(text), 0));
  return toRight ? spaces + text : text + spaces;
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{Mn}|\p{Cf}/gu, "").replace(WIDE_CHARACTER, "..")].length;
}
