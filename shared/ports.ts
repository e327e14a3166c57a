import type { Column, ColumnType, Table } from "./tables.ts";

/**
 * A cell. NUMERIC is decimal text; JSON is JSON text; BYTES is base64; DATE, TIME and TIMESTAMP
 * are ISO 8601, the last in UTC with at most six decimals. INTEGER is a number, or its digits
 * when a number would round it. Null and undefined are both NULL.
 */
export type Value = string | number | boolean | null | undefined;
export type Row = Record<string, Value>;

/** A row that the warehouse will never take, by its index among the rows given. */
export interface Refusal {
  readonly index: number;
  readonly reason: string;
}

/** A table's columns at one moment. The etag changes whenever they do. */
export interface Schema {
  readonly columns: readonly Column[];
  readonly etag: string;
}

/** Rows whose column holds one of the values, or a time in `[since, until)`. */
export type Condition =
  | { readonly column: string; readonly oneOf: readonly string[] }
  | { readonly column: string; readonly since?: string; readonly until?: string };

export interface Selection {
  readonly columns?: readonly string[];
  readonly where?: readonly Condition[];
}

/** Staged rows to store exactly once, and the row whose arrival makes them visible. */
export interface StagedLoad {
  /** Loads with one id store their rows once between them. Letters, digits, `_` and `-`. */
  readonly id: string;
  readonly table: Table;
  /** A JSON object a line. JSON cells are inline; times are `YYYY-MM-DD HH:MM:SS[.ffffff]`, UTC. */
  readonly source: ObjectName;
  readonly receipt: { readonly table: Table; readonly row: Row };
}

/** Every method throws on passing trouble, and every write may be repeated. */
export interface Warehouse {
  /**
   * Resolves once each row is stored or refused for good. For a table that grows, `table.columns`
   * holds its present columns, and `newColumns` says that the caller has only just added some.
   */
  append(
    table: Table,
    rows: readonly Row[],
    options?: { readonly newColumns?: boolean },
  ): Promise<Refusal[]>;
  load(load: StagedLoad): Promise<void>;
  /** Stored rows, repeats included, in no order. */
  select(table: Table, selection: Selection): Promise<Row[]>;
  readSchema(table: Table): Promise<Schema>;
  /** Claims the columns. Undefined when the table has changed since `seen`: read it again. */
  addColumns(table: Table, seen: Schema, added: readonly Column[]): Promise<Schema | undefined>;
  /** The types that the warehouse's own detection gives to the columns of these rows. */
  detectTypes(rows: readonly Row[]): Promise<Map<string, ColumnType>>;
}

export interface ObjectName {
  readonly bucket: string;
  readonly name: string;
  /** Pins one version. Without it, the present one is meant. */
  readonly generation?: string;
}

export interface StoredObject extends ObjectName {
  readonly generation: string;
  /** The uploader's own metadata. */
  readonly metadata: Readonly<Record<string, string>>;
}

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

export interface ObjectStore {
  /** Undefined when there is no such object or generation. */
  stat(object: ObjectName): Promise<StoredObject | undefined>;
  /** The bytes as stored: gzip stays packed. Each call reads afresh. */
  read(object: ObjectName): AsyncIterable<Uint8Array>;
  /**
   * Writes the whole object or, if the content throws, nothing, and rethrows that error.
   * With `ifAbsent` an existing object is left alone, and the answer is false.
   */
  write(
    object: ObjectName,
    content: Content,
    options?: { readonly ifAbsent?: boolean; readonly contentType?: string },
  ): Promise<boolean>;
  /** Where a person finds the object: a `gs://` address or a path. */
  locate(object: ObjectName): string;
}

export type Attributes = Readonly<Record<string, string>>;

export interface Outgoing {
  readonly data: Uint8Array;
  readonly attributes: Attributes;
}

/** One topic. */
export interface Publisher {
  /** Resolves once the topic has every message. */
  publish(messages: readonly Outgoing[]): Promise<void>;
}

export type Clock = () => Date;
