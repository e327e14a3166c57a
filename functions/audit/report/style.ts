import { html } from "./html.ts";

export const STYLE = html`<style>
:root { --good: #2b7a57; --blocked: #b3261e; --failed: #b7791f; --quiet: #5b6470; --rule: #d9dde3; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 56rem; margin: 2.5rem auto; padding: 0 1.25rem; color: #1b1f24; background: #fff;
  font: .9375rem/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.6rem; overflow-wrap: anywhere; }
h2 { margin: 2rem 0 .5rem; font-size: 1.1rem; break-after: avoid; }
h3 { margin: 1rem 0 0; padding-bottom: .2rem; border-bottom: 1px solid var(--rule); font-size: 1rem;
  break-after: avoid; }
h3 code { float: right; margin-top: .2rem; }
p { margin: .4rem 0; }
code { font: .85em ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
.quiet, th, dt, h3 span { color: var(--quiet); font-weight: normal; }
.good { --colour: var(--good); } .blocked { --colour: var(--blocked); } .failed { --colour: var(--failed); }
.counts { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin: 1.5rem 0 .75rem; }
.counts b { display: block; font-size: 1.9rem; line-height: 1.15; color: var(--colour, inherit); }
.chart { display: flex; gap: 2px; height: 1.1rem; margin-bottom: .5rem; }
.chart div { min-width: 3px; background: var(--colour); }
.refusal { margin-top: 1.5rem; padding: .75rem 1rem; border-left: 4px solid var(--blocked);
  background: #fbf1f0; overflow-wrap: anywhere; }
mark { color: var(--blocked); background: none; font-weight: 600; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--rule); text-align: left;
  vertical-align: baseline; }
th { font-size: .85rem; }
td.words { overflow-wrap: anywhere; }
.figure { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
th:last-child, td:last-child { padding-right: 0; }
.sample { display: grid; grid-template-columns: 8rem 1fr; margin: .35rem 0; overflow-wrap: anywhere; }
.sample code { display: block; padding: .15rem .4rem; background: #f3f4f6; }
tr, .signature, .sample, dl { break-inside: avoid; }
dl { display: grid; grid-template-columns: 10rem 1fr; gap: .2rem 1rem; margin: 0; }
dd { margin: 0; overflow-wrap: anywhere; }
.signature { display: none; gap: 2rem; margin-top: 4rem; break-before: avoid; }
.signature span { flex: 1; padding-top: .2rem; border-top: 1px solid; color: var(--quiet); }
@page { margin: 16mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
@media print { html { font-size: 10pt; } body { margin: 0; padding: 0; max-width: none; }
  .signature { display: flex; } }
</style>`;
