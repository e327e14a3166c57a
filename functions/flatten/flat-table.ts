import { ServiceError } from "../../shared/errors.ts";
import { groupCommit } from "../../shared/group-commit.ts";
import type { Log } from "../../shared/logging.ts";
import type { Refusal, Row, Schema, Warehouse } from "../../shared/ports.ts";
import type { ColumnType, Table } from "../../shared/tables.ts";
import { Columns } from "./columns.ts";
import type { Exploded } from "./explode.ts";
import { flatRows } from "./rows.ts";
import { textOf } from "./types.ts";

interface Dependencies {
  readonly warehouse: Warehouse;
  readonly log: Log;
  /** Whether the warehouse's own detection types new columns. */
  readonly autodetect: boolean;
}

/** Stores a document's flat rows, and answers with a refusal if any was refused for good. */
export type WriteFlat = (exploded: Exploded, heading: Row) => Promise<Refusal | undefined>;

const MAX_CLAIMS = 20;
const DETECTION_ROWS = 500;

/**
 * Writes to a table whose columns grow. Every new column is claimed under the table's etag before
 * a row uses it, so two instances can never give one name to two paths, or two types to one.
 * Columns never change once claimed, so the cached schema is never wrong, only short.
 */
export function flatTable(table: Table, { warehouse, log, autodetect }: Dependencies): WriteFlat {
  let schema: Schema | undefined;
  let columns = new Columns(table, table.columns, autodetect);

  const adopt = (latest: Schema): Schema => {
    columns = new Columns(table, latest.columns, autodetect);
    return latest;
  };

  /** Answers, for each document, whether the columns that it waited for are new. */
  const claim = groupCommit(async (documents: Exploded[]): Promise<boolean[]> => {
    const wasCold = schema === undefined;
    for (let attempt = 0; attempt < MAX_CLAIMS; attempt++) {
      schema ??= adopt(await warehouse.readSchema(table));
      const detected = autodetect ? await detectTypes(documents, columns, warehouse) : undefined;
      const added = new Columns(table, schema.columns, autodetect).grow(documents, detected);
      if (added.length === 0) return documents.map(() => !wasCold || attempt > 0);
      const grown = await warehouse.addColumns(table, schema, added);
      schema = grown && adopt(grown);
      if (!grown) continue;
      log("INFO", "columns added", { table: table.name, added: added.length });
      return documents.map(() => true);
    }
    throw new ServiceError(`${table.name} changed under each of ${MAX_CLAIMS} claims of columns`);
  });

  return async (exploded, heading) => {
    let newColumns = false;
    let slices = flatRows(exploded, columns, heading);
    while (!slices) {
      newColumns = await claim(exploded);
      slices = flatRows(exploded, columns, heading);
    }
    let refusal: Refusal | undefined;
    for (const rows of slices) {
      const refusals = await warehouse.append(columns.table, rows, { newColumns });
      refusal ??= refusals[0];
    }
    return refusal;
  };
}

/** The warehouse's types for the paths that have no column yet, by label. */
async function detectTypes(
  documents: readonly Exploded[],
  columns: Columns,
  warehouse: Warehouse,
): Promise<Map<string, ColumnType>> {
  const samples = new Map<string, { name: string; count: number }>();
  const rows: Row[] = [];
  for (const { cells } of documents.flatMap(({ groups }) => groups)) {
    for (const { path, leaf } of cells) {
      if (columns.isFull || typeof leaf === "number" || columns.has(path.label)) continue;
      const sample = samples.get(path.label) ?? { name: `c${samples.size}`, count: 0 };
      samples.set(path.label, sample);
      if (sample.count === DETECTION_ROWS) continue;
      const row = rows[sample.count] ?? {};
      row[sample.name] = textOf(leaf);
      rows[sample.count++] = row;
    }
  }
  const types = rows.length > 0 ? await warehouse.detectTypes(rows) : undefined;
  return new Map([...samples].map(([label, { name }]) => [label, types?.get(name) ?? "STRING"]));
}
