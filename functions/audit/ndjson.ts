import type { AuditRecord } from "./records.ts";

const VERBATIM = /^[ !#-[\]-\uffff]*$/;

/**
 * Writes records as rows of `audit_records`, a JSON object a line. The text is put together by
 * hand because JSON.stringify took more time than all the rest of the audit.
 */
export function ndjsonWriter(runId: string, auditedAt: string): (records: AuditRecord[]) => string {
  const run = `{"run_id":"${runId}","audited_at":"${loadable(auditedAt)}",`;
  return (records) => {
    let text = "";
    for (const record of records) text += `${run}${fieldsOf(record)}\n`;
    return text;
  };
}

function fieldsOf(record: AuditRecord): string {
  if (record.outcome === "failed") return JSON.stringify(record).slice(1);
  const { line, transaction_id, merchant_id, amount, currency, timestamp, extra } = record;
  let text = `"line":${line},"transaction_id":"${escaped(transaction_id)}","merchant_id":"${escaped(merchant_id)}","amount":"${amount}","timestamp":"${loadable(timestamp)}`;
  if (currency) text += `","currency":"${currency}`;
  text += extra ? `","extra":${JSON.stringify(extra)}` : '"';
  return record.outcome === "good"
    ? `${text},"outcome":"good","blacklisted":false}`
    : `${text},"outcome":"blocked","blacklisted":true,"blacklist_entry":"${escaped(record.blacklist_entry)}"}`;
}

function escaped(value: string): string {
  return VERBATIM.test(value) ? value : JSON.stringify(value).slice(1, -1);
}

/** The one form of a time that a load job is sure to take. */
function loadable(timestamp: string): string {
  return `${timestamp.slice(0, 10)} ${timestamp.slice(11, -1)}`;
}
