import type { Run } from "../run.ts";
import { grouped, html, type Markup, type Piece, table } from "./html.ts";
import type { Failures, Sums, Tally } from "./tally.ts";

const OUTCOMES = ["good", "blocked", "failed"] as const;
const MERCHANTS_SHOWN = 200;

/** The part of the report that tells of the records. */
export function findings(run: Run, tally: Tally): Markup {
  return html`${counts(run)}
${listedFailures(tally)}
<h2>Amounts</h2>
${amounts(tally)}
<h2>Blocked merchants</h2>
${merchants(tally)}
<h2>Failed records</h2>
${failures(tally)}`;
}

function counts(run: Run): Markup {
  const { total, good, blocked, failed } = run;
  const figures = OUTCOMES.map(
    (outcome) =>
      html`<div class="${outcome}"><b>${run[outcome]}</b>${outcome}${share(run[outcome], total)}</div>`,
  );
  const bars = OUTCOMES.filter((outcome) => run[outcome] > 0).map(
    (outcome) => html`<div class="${outcome}" style="flex: ${String(run[outcome])}"></div>`,
  );
  const sum = html`${good} good + ${blocked} blocked + ${failed} failed = ${total}`;
  return html`<div class="counts"><div><b>${total}</b>records</div>${figures}</div>
<div class="chart" role="img" aria-label="${sum}">${bars}</div>
<p class="quiet">${sum}. Each record has exactly one outcome.</p>`;
}

/** These are not among the blocked, so a reader of the counts alone would miss them. */
function listedFailures({ failures }: Tally): Piece {
  const count = [...failures.values()].reduce((all, { blacklisted }) => all + blacklisted, 0);
  const verb = count === 1 ? "names" : "name";
  return (
    count > 0 &&
    html`<p><mark>${count} of the failed records also ${verb} a listed merchant.</mark></p>`
  );
}

/** Never 0% for some, or 100% for less than all. */
function share(count: number, total: number): Piece {
  if (count === 0) return undefined;
  const percent = (100 * count) / total;
  if (percent < 0.1) return ", under 0.1%";
  return percent > 99.9 && count < total ? ", over 99.9%" : `, ${percent.toFixed(1)}%`;
}

function amounts({ sums }: Tally): Markup {
  const currencies = [...new Set([...sums.good.keys(), ...sums.blocked.keys()])].sort();
  if (currencies.length === 0) return html`<p>No record has a valid amount.</p>`;
  const rows = currencies.map((currency) => [
    currency || "not stated",
    ...[sums.good, sums.blocked].flatMap((byCurrency) => {
      const sum = byCurrency.get(currency);
      return [sum?.count ?? 0, grouped(sum?.toString() ?? "0.00")];
    }),
  ]);
  return table(
    ["Currency", ">Good records", ">Good amount", ">Blocked records", ">Blocked amount"],
    rows,
  );
}

function merchants(tally: Tally): Markup {
  if (tally.merchants.size === 0) return html`<p>No valid record names a listed merchant.</p>`;
  const ranked = [...tally.merchants].sort(([, a], [, b]) => b.count - a.count);
  const shown = ranked.slice(0, MERCHANTS_SHOWN);
  const rows = shown.map(([entry, { count, firstLine, sums }]) => [
    html`<code>${entry}</code>`,
    firstLine,
    count,
    money(sums),
  ]);
  const rest = shown.reduce((left, [, { count }]) => left - count, tally.counts.blocked);
  return html`${table(["Blacklist entry", ">First on line", ">Records", ">Amount"], rows)}
${rest > 0 && html`<p>Other listed merchants have ${rest} more. All are in blocked_bq.</p>`}`;
}

function money(sums: Sums): Piece {
  return [...sums]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .map(([currency, sum]) => html`<div>${currency} ${grouped(sum.toString())}</div>`);
}

function failures(tally: Tally): Piece {
  if (tally.failures.size === 0) return html`<p>Every record is valid.</p>`;
  return [...tally.failures].sort(([, a], [, b]) => b.count - a.count).map(failure);
}

function failure([code, { count, blacklisted, samples }]: [string, Failures]): Markup {
  const title = code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ");
  const listed = blacklisted > 0 && html`, <mark>${blacklisted} naming a listed merchant</mark>`;
  const shown = count > samples.length && html`; ${samples.length} are shown`;
  const lines = samples.map(
    (sample) => html`<div class="sample"><span class="quiet">Line ${sample.line}</span>
<div>${sample.error_reason}${sample.blacklisted && html` <mark>(listed merchant)</mark>`}
<code>${sample.raw_line}</code></div></div>\n`,
  );
  return html`<h3>${title} <span>· ${count} ${count === 1 ? "record" : "records"}${listed}${shown}</span>
<code class="quiet">${code}</code></h3>\n${lines}`;
}
