import { type Format, textOf } from "./cells.ts";

// What a spreadsheet would run as a formula, in ASCII or in full width.
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;

export const csv: Format = async function* ({ names, types, chunks }) {
  yield `${names.map(field)}\n`;
  for await (const rows of chunks) {
    const lines = rows.map(
      (row) => `${types.map((type, at) => field(textOf(row[at] ?? null, type)))}\n`,
    );
    yield lines.join("");
  }
};

/** NULL is an empty field, and the empty text a quoted one. */
function field(text: string | null): string {
  if (text === null) return "";
  const inert = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  // Some spreadsheets split at semicolons or tabs, which would start a new cell.
  return /^$|[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
