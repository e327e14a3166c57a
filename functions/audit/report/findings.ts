import type { Run } from "../run.ts";
import { grouped, html, type Markup, type Piece, table } from "./html.ts";
import type { Failures, Sums, Tally } from "./tally.ts";

const OUTCOMES = ["good", "blocked", "failed"] as const;
const MERCHANTS_SHOWN = 200;

/** The part of the report that tells of the records. */
export function findings(run: Run, tally: Tally): Markup {
  return html`${counts(run)}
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
<p class="quiet">${sum}. Each record is in exactly one of good_bq, blocked_bq and failed_bq.</p>`;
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
  return [...sums].map(
    ([currency, sum]) => html`<div>${currency} ${grouped(sum.toString())}</div>`,
  );
}

function failures(tally: Tally): Piece {
  if (tally.failures.size === 0) return html`<p>Every record is valid.</p>`;
  return [...tally.failures].sort(([, a], [, b]) => b.count - a.count).map(failure);
}

function failure([code, { count, blacklisted, samples }]: [string, Failures]): Markup {
  const rows = samples.map((sample) => [
    sample.line,
    html`<code>${sample.raw_line}</code>`,
    html`${sample.error_reason}${sample.blacklisted && html` <mark>(listed merchant)</mark>`}`,
  ]);
  const listed = blacklisted > 0 && html`, <mark>${blacklisted} naming a listed merchant</mark>`;
  const shown = count > samples.length && html`; the first ${samples.length} are shown`;
  return html`<section class="samples">
<h3>${code} <span>· ${count} ${count === 1 ? "record" : "records"}${listed}${shown}</span></h3>
${table([">Line", "Text", "Reason"], rows)}</section>\n`;
}
