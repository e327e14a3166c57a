/** Markup that is safe to put in a page. Only `html` makes it. */
class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Markup };

export type Piece = Markup | string | number | false | undefined | readonly Piece[];

/** A template in which every value is escaped, so that a cell's text stays text. */
export function html(parts: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(parts.reduce((page, part, index) => page + render(pieces[index - 1]) + part));
}

function render(piece: Piece): string {
  if (piece instanceof Markup) return piece.text;
  if (piece === false || piece === undefined) return "";
  if (typeof piece === "number") return grouped(String(piece));
  if (typeof piece !== "string") return piece.map(render).join("");
  return (
    piece
      // Controls and direction marks would hide or reorder what the reader is signing for.
      .replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}]/gu, (mark) => `\\u${hex(mark)}`)
      .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
  );
}

function hex(mark: string): string {
  return mark.charCodeAt(0).toString(16).padStart(4, "0");
}

/** Decimal text with commas between its thousands. */
export function grouped(decimal: string): string {
  return decimal.replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
}

/** A table. The columns whose heading begins with `>` hold figures, and are set to the right. */
export function table(headings: readonly string[], rows: readonly (readonly Piece[])[]): Markup {
  const kind = (column: number): string => (headings[column]?.startsWith(">") ? "figure" : "words");
  const head = headings.map(
    (text, column) => html`<th class="${kind(column)}">${text.replace(/^>/, "")}</th>`,
  );
  const body = rows.map(
    (row) =>
      html`<tr>${row.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`)}</tr>\n`,
  );
  return html`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`;
}

/** Names and their values. A name without a value is left out. */
export function facts(entries: Record<string, Piece>): Markup {
  const given = Object.entries(entries).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  return html`<dl>${given.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>\n`)}</dl>`;
}
