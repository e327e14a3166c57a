import { onTestFinished } from "vitest";
import type { Row } from "../../../shared/ports.ts";
import { type Column, type ColumnType, TABLES, type Table } from "../../../shared/tables.ts";
import { startGoogle } from "../google.ts";
import type { Limits } from "./bigquery-table.ts";

/** Services for the running test alone, whose seconds pass in milliseconds. */
export async function googleForTest(limits: Partial<Limits> = {}) {
  const google = await startGoogle({ pace: 0.002, ...limits });
  onTestFinished(google.stop);
  return google;
}

/** Recent, since streaming refuses old dates. */
export const TODAY = new Date().toISOString().slice(0, 10);
export const PUBLISHED = `${TODAY}T08:15:30.250Z`;

export const eventRow = (id: string, cells: Row = {}): Row => ({
  row_id: id,
  publish_time: PUBLISHED,
  ...cells,
});

export const flatRow = (id: string, cells: Row = {}): Row => ({
  _row_id: id,
  _row_number: 1,
  _publish_time: PUBLISHED,
  ...cells,
});

export const column = (name: string, type: ColumnType = "STRING"): Column => ({
  name,
  type,
  description: `$.${name}`,
});

export const flatTableWith = (...columns: Column[]): Table => ({
  ...TABLES.events_flat,
  columns: [...TABLES.events_flat.columns, ...columns],
});

export const idsOf = (rows: Row[]) => rows.map((row) => row.row_id ?? row._row_id).sort();

export const numbered = <Item>(count: number, make: (id: string, index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(String(index).padStart(5, "0"), index));

export async function bytesOf(chunks: AsyncIterable<Uint8Array>) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}
