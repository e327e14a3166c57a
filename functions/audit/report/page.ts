import type { Run } from "../run.ts";
import { findings } from "./findings.ts";
import { facts, html, type Markup, type Piece } from "./html.ts";
import { STYLE } from "./style.ts";
import type { Tally } from "./tally.ts";

const DELIMITER_NAMES: Record<string, string> = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "pipe",
};
const ORDER_NAMES = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

/** A run's report: one page with no script, which loads nothing. */
export function renderReport(run: Run, tally: Tally): string {
  const name = run.file.split(/[/\\]/).at(-1);
  const audited = run.status === "audited";
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of ${name}</title>
${STYLE}
</head>
<body>
<h1>Audit of ${name}</h1>
<p class="quiet">${run.audited_at.slice(0, 19).replace("T", " ")} UTC · run ${run.run_id}</p>
${audited ? findings(run, tally) : refusal(run)}
<h2>What was checked</h2>
${provenance(run)}
${audited && html`<h2>How the file was read</h2>\n${reading(run)}`}
<p class="signature"><span>Reviewed by</span><span>Date</span><span>Signature</span></p>
</body>
</html>
`.text;
}

function refusal({ error_code, reason }: Run): Markup {
  return html`<div class="refusal"><p><b>The file was refused</b> (${error_code}). No record of it was passed.</p>
<p>${reason}</p></div>`;
}

function provenance(run: Run): Markup {
  return facts({
    File: code(run.file),
    // A local file's generation is its hash.
    "File generation": run.file_generation !== run.file_sha256 && code(run.file_generation),
    "File SHA-256": code(run.file_sha256),
    Blacklist: code(run.blacklist),
    "Listed merchants": run.blacklist_entries,
    "Blacklist generation":
      run.blacklist_generation !== run.blacklist_sha256 && code(run.blacklist_generation),
    "Blacklist SHA-256": code(run.blacklist_sha256),
  });
}

function reading(run: Run): Markup {
  const { delimiter = "", header_line, headings, date_order } = run;
  const used = Object.values(headings ?? {}).map((heading, index) => [
    index > 0 && ", ",
    code(heading),
  ]);
  return facts({
    Encoding: `${run.encoding}${run.gzip ? ", packed with gzip" : ""}`,
    Delimiter: DELIMITER_NAMES[delimiter] ?? code(delimiter),
    Header: header_line
      ? html`line ${header_line}: ${used}`
      : "none; the columns are in the usual order",
    "Lines skipped": html`${run.skipped_lines} (titles, headers and empty rows)`,
    "Decimal mark": run.decimal_mark,
    "Date order": date_order && ORDER_NAMES[date_order],
    "Times with no zone": run.time_zone,
  });
}

function code(text: string | undefined): Piece {
  return text && html`<code>${text}</code>`;
}
