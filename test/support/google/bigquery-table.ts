import type { Row } from "../../../shared/ports.ts";
import { type Field, isKnownType, type RowError, rowReader } from "./bigquery-values.ts";
import { ApiError, invalid } from "./traffic.ts";

/** BigQuery's figures, which a test may change at any time. */
export interface Limits {
  /** Scales the window of the rate limits, as an adapter's `pace` scales its pauses. */
  pace: number;
  /** How long streaming accepts and refuses a new column by turns, beginning with a refusal. */
  schemaLagMs: number;
  jobMs: number;
  jobsADay: number;
  requestBytes: number;
  pageRows: number;
}

const DAY_MS = 24 * 60 * 60 * 1000;
const FORBIDDEN_PREFIX =
  /^(_TABLE_|_FILE_|_PARTITION|_ROW_TIMESTAMP|__ROOT__|_COLIDENTIFIER|_CHANGE_(SEQUENCE_NUMBER|TYPE|TIMESTAMP))/i;

function checkFields(fields: Field[]) {
  if (fields.length > 10_000) throw invalid("Too many total leaf fields, max allowed 10000");
  const names = new Set<string>();
  for (const { name, type, description = "" } of fields) {
    if (!/^[A-Za-z_]\w{0,299}$/.test(name) || FORBIDDEN_PREFIX.test(name)) {
      throw invalid(`Invalid field name "${name}"`);
    }
    if (names.has(name.toLowerCase())) throw invalid(`Field ${name} already exists in schema`);
    if (!isKnownType(type)) throw invalid(`Invalid value for type: ${type}`);
    if (description.length > 1024) throw invalid(`The description for field ${name} is too long`);
    names.add(name.toLowerCase());
  }
}

let tablesMade = 0;

export class LoopbackTable {
  readonly name: string;
  readonly creationTime = String(Date.now() + tablesMade++);
  readonly rows: Row[] = [];
  expirationTime?: string;
  /** How many streamed rows were refused for a column that the table does have. */
  laggedRows = 0;
  fields: Field[] = [];
  reader = rowReader([]);
  readonly #limits: Limits;
  readonly #partition: string | undefined;
  readonly #addedAt = new Map<string, number>();
  #version = 0;
  #updates: number[] = [];
  #jobs = 0;
  #inserts = 0;

  constructor(limits: Limits, name: string, fields: readonly Field[], partition?: string) {
    this.#limits = limits;
    this.name = name;
    this.#partition = partition;
    this.replaceSchema([...fields]);
    this.#addedAt.clear();
  }

  get etag() {
    return `etag-${this.creationTime}-${this.#version}`;
  }

  countUpdate() {
    const now = performance.now();
    this.#updates = this.#updates.filter((time) => time > now - 10_000 * this.#limits.pace);
    if (this.#updates.length >= (this.#partition ? 50 : 5)) {
      const message = "Exceeded rate limits: too many table update operations for this table";
      throw new ApiError(403, "rateLimitExceeded", message);
    }
    this.#updates.push(now);
  }

  countJob() {
    if (++this.#jobs > this.#limits.jobsADay) {
      throw new ApiError(403, "quotaExceeded", "Quota exceeded: partition modifications");
    }
    this.countUpdate();
  }

  /** Throws unless the table could go from its schema to this one. */
  checkChange(fields: Field[], { addition = true, relaxation = true } = {}) {
    checkFields(fields);
    const mismatch = (problem: string) =>
      invalid(`Provided Schema does not match Table ${this.name}. ${problem}`);
    const { fieldOf } = rowReader(fields);
    const missing = this.fields.find(({ name }) => !fieldOf(name));
    if (missing) throw mismatch(`Field ${missing.name} is missing in new schema`);
    for (const { name, type, mode = "NULLABLE" } of fields) {
      const old = this.reader.fieldOf(name);
      const oldMode = old?.mode ?? "NULLABLE";
      if (!old && !addition) throw mismatch(`Cannot add fields (field: ${name})`);
      if (old && old.type !== type) {
        throw mismatch(`Field ${name} has changed type from ${old.type} to ${type}`);
      }
      if (mode !== oldMode && !(mode === "NULLABLE" && relaxation)) {
        throw mismatch(`Field ${name} has changed mode from ${oldMode} to ${mode}`);
      }
    }
  }

  replaceSchema(fields: Field[]) {
    checkFields(fields);
    for (const { name } of fields) {
      if (!this.reader.fieldOf(name)) this.#addedAt.set(name, performance.now());
    }
    this.fields = fields;
    this.reader = rowReader(fields);
    this.#version++;
  }

  store(rows: Row[]) {
    for (const row of rows) this.rows.push(row);
    this.#version++;
  }

  /** Reads the rows of one insertAll, which may reach a server that has an old schema. */
  readStreamed(rows: object[]): { row?: Row; error?: RowError }[] {
    const since = performance.now() - this.#limits.schemaLagMs;
    const isLagging = ({ name }: Field) => (this.#addedAt.get(name) ?? since) > since;
    const stale = this.fields.some(isLagging) && this.#inserts++ % 2 === 0;
    const reader = stale
      ? rowReader(this.fields.filter((field) => !isLagging(field)))
      : this.reader;
    return rows.map((json) => {
      const result = reader.read(Object.entries(json));
      const unknown = result.error?.message.startsWith("no such field") && result.error.location;
      if (unknown && this.reader.fieldOf(unknown)) this.laggedRows++;
      if (result.error || !this.#partition) return result;
      const age = (Date.now() - Date.parse(String(result.row[this.#partition]))) / DAY_MS;
      if (!(age > 3650 || age < -366)) return result;
      const message = `Value for field ${this.#partition} is outside the allowed bounds.`;
      return { error: { reason: "invalid", message } };
    });
  }
}
