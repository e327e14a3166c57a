import type { AuditRecord, BlockedRecord, GoodRecord } from "./records.ts";

const member = (name: string): Buffer => Buffer.from(`,${JSON.stringify(name)}:`);
const TRANSACTION_ID = member("transaction_id");
const MERCHANT_ID = member("merchant_id");
const AMOUNT = member("amount");
const TIMESTAMP = member("timestamp");
const CURRENCY = member("currency");
const BLACKLIST_ENTRY = member("blacklist_entry");
const EXTRA = member("extra");

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
const TILDE = 0x7e;
const DATE_LENGTH = "YYYY-MM-DD".length;
/** Room for all of a row but its ids, currency, extra columns and errors. */
const FIXED_BYTES = 512;
/** The longest that a character becomes: `\u0000`. */
const ESCAPE_BYTES = 6;

/**
 * Writes records as rows of `audit_records`, a JSON object a line. It puts the bytes in place
 * itself, since that takes half the time of JSON.stringify, or of joining strings, and encoding.
 */
export function ndjsonWriter(
  runId: string,
  auditedAt: string,
): (records: readonly AuditRecord[]) => Uint8Array {
  // A space for the T and no Z is the one form of a time that a load job is sure to take.
  const run = { run_id: runId, audited_at: auditedAt.replace("T", " ").replace("Z", "") };
  const opening = (outcome: string, blacklisted: boolean): Buffer =>
    Buffer.from(`${JSON.stringify({ ...run, outcome, blacklisted }).slice(0, -1)},"line":`);
  const [good, blocked] = [opening("good", false), opening("blocked", true)];
  let bytes = Buffer.alloc(0);
  let at = 0;

  function makeRoom(characters: number): void {
    const needed = at + FIXED_BYTES + characters * ESCAPE_BYTES;
    if (needed > bytes.length) bytes = Buffer.concat([bytes], 2 * needed);
  }

  function writeTransaction(record: GoodRecord | BlockedRecord): void {
    const { transaction_id, merchant_id, timestamp, currency = "", extra } = record;
    const entry = record.outcome === "blocked" ? record.blacklist_entry : "";
    makeRoom(transaction_id.length + merchant_id.length + currency.length + entry.length);
    at = putInteger(bytes, put(bytes, at, entry ? blocked : good), record.line);
    at = putString(bytes, put(bytes, at, TRANSACTION_ID), transaction_id);
    at = putString(bytes, put(bytes, at, MERCHANT_ID), merchant_id);
    at = putString(bytes, put(bytes, at, AMOUNT), record.amount);
    at = putTime(bytes, put(bytes, at, TIMESTAMP), timestamp);
    if (currency) at = putString(bytes, put(bytes, at, CURRENCY), currency);
    if (entry) at = putString(bytes, put(bytes, at, BLACKLIST_ENTRY), entry);
    if (extra) writeExtra(extra);
    bytes[at++] = CLOSE;
    bytes[at++] = LF;
  }

  const members = new Map<string, Buffer>();
  function writeExtra(extra: Readonly<Record<string, string>>): void {
    const start = put(bytes, at, EXTRA);
    at = start;
    for (const name in extra) {
      const value = extra[name] ?? "";
      let key = members.get(name);
      if (!key) {
        key = member(name);
        members.set(name, key);
      }
      makeRoom(name.length + value.length);
      at = putString(bytes, put(bytes, at, key), value);
    }
    // In place of the first member's comma.
    bytes[start] = OPEN;
    bytes[at++] = CLOSE;
  }

  return (records) => {
    bytes = Buffer.allocUnsafe(records.length * FIXED_BYTES);
    at = 0;
    members.clear();
    for (const record of records) {
      if (record.outcome === "failed") {
        const row = `${JSON.stringify({ ...run, ...record })}\n`;
        makeRoom(row.length);
        at += bytes.write(row, at);
      } else {
        writeTransaction(record);
      }
    }
    return bytes.subarray(0, at);
  };
}

// Each of these writes at a place, and returns the place after what it wrote.

function put(bytes: Buffer, at: number, constant: Buffer): number {
  bytes.set(constant, at);
  return at + constant.length;
}

function putString(bytes: Buffer, at: number, text: string): number {
  const { length } = text;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) {
      return at + bytes.write(JSON.stringify(text), at);
    }
    bytes[at + 1 + index] = code;
  }
  bytes[at] = QUOTE;
  bytes[at + 1 + length] = QUOTE;
  return at + length + 2;
}

function putTime(bytes: Buffer, at: number, iso: string): number {
  const end = putString(bytes, at, iso) - 1;
  bytes[at + 1 + DATE_LENGTH] = SPACE;
  bytes[end - 1] = QUOTE;
  return end;
}

function putInteger(bytes: Buffer, at: number, value: number): number {
  const place = value < 10 ? at : putInteger(bytes, at, Math.floor(value / 10));
  bytes[place] = ZERO + (value % 10);
  return place + 1;
}
