import type { AuditRecord, BlockedRecord, GoodRecord } from "./records.ts";

const LINE_END = Buffer.from("}\n");
const TRANSACTION_ID = Buffer.from(',"transaction_id":');
const MERCHANT_ID = Buffer.from(',"merchant_id":');
const AMOUNT = Buffer.from(',"amount":');
const TIMESTAMP = Buffer.from(',"timestamp":');
const CURRENCY = Buffer.from(',"currency":');
const EXTRA = Buffer.from(',"extra":');
const GOOD = Buffer.from(',"outcome":"good","blacklisted":false}\n');
const BLOCKED = Buffer.from(',"outcome":"blocked","blacklisted":true,"blacklist_entry":');

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const USUAL_ROW_BYTES = 400;

/**
 * Writes records as rows of `audit_records`, a JSON object a line. It fills a buffer itself:
 * joining strings and encoding them took as long as all the rest of the audit.
 */
export class NdjsonWriter {
  readonly #opening: Buffer;
  #bytes = Buffer.alloc(0);
  #size = 0;

  constructor(runId: string, auditedAt: string) {
    // A space for the T and no Z is the one form of a time that a load job is sure to take.
    const time = auditedAt.replace("T", " ").replace("Z", "");
    this.#opening = Buffer.from(`{"run_id":"${runId}","audited_at":"${time}","line":`);
  }

  write(records: readonly AuditRecord[]): Uint8Array {
    this.#bytes = Buffer.allocUnsafe(records.length * USUAL_ROW_BYTES);
    this.#size = 0;
    for (const record of records) {
      this.#copy(this.#opening);
      this.#ascii(String(record.line));
      if (record.outcome === "failed") {
        this.#unicode(`,${JSON.stringify({ ...record, line: undefined }).slice(1)}\n`);
      } else {
        this.#transaction(record);
      }
    }
    return this.#bytes.subarray(0, this.#size);
  }

  #transaction(record: GoodRecord | BlockedRecord): void {
    this.#member(TRANSACTION_ID, record.transaction_id);
    this.#member(MERCHANT_ID, record.merchant_id);
    this.#member(AMOUNT, record.amount);
    this.#timestamp(record.timestamp);
    if (record.currency) this.#member(CURRENCY, record.currency);
    if (record.extra) this.#extra(record.extra);
    if (record.outcome === "good") {
      this.#copy(GOOD);
    } else {
      this.#member(BLOCKED, record.blacklist_entry);
      this.#copy(LINE_END);
    }
  }

  #timestamp(iso: string): void {
    this.#member(TIMESTAMP, iso);
    this.#size--;
    this.#bytes[this.#size - iso.length + iso.indexOf("T")] = 0x20;
    this.#bytes[this.#size - 1] = QUOTE;
  }

  #extra(extra: Readonly<Record<string, string>>): void {
    this.#copy(EXTRA);
    let before = "{";
    for (const name in extra) {
      this.#ascii(before);
      this.#string(name);
      this.#ascii(":");
      this.#string(extra[name] ?? "");
      before = ",";
    }
    this.#ascii("}");
  }

  #member(name: Buffer, value: string): void {
    this.#copy(name);
    this.#string(value);
  }

  #string(value: string): void {
    const bytes = this.#roomFor(value.length + 2);
    let at = this.#size;
    bytes[at++] = QUOTE;
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) {
        this.#unicode(JSON.stringify(value));
        return;
      }
      bytes[at++] = code;
    }
    bytes[at++] = QUOTE;
    this.#size = at;
  }

  #ascii(text: string): void {
    const bytes = this.#roomFor(text.length);
    for (let index = 0; index < text.length; index++) bytes[this.#size++] = text.charCodeAt(index);
  }

  #unicode(text: string): void {
    this.#size += this.#roomFor(text.length * 3).write(text, this.#size);
  }

  #copy(constant: Buffer): void {
    this.#roomFor(constant.length).set(constant, this.#size);
    this.#size += constant.length;
  }

  #roomFor(count: number): Buffer {
    if (this.#size + count > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(2 * (this.#size + count));
      this.#bytes.copy(larger, 0, 0, this.#size);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
