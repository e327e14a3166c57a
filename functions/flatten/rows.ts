import { InputError } from "../../shared/errors.ts";
import { sizeName } from "../../shared/limits.ts";
import type { Row, Value } from "../../shared/ports.ts";
import type { Columns, Placed } from "./columns.ts";
import { combine, type Exploded, type Group } from "./explode.ts";

// Each row repeats what does not repeat around it, so a small message can give vast rows.
const MAX_FLAT_BYTES = 1024 ** 3;
const SLICE_BYTES = 8 * 1024 ** 2;

interface PlacedGroup {
  readonly cells: Placed[];
  readonly bytes: number;
}

/**
 * A document's flat rows, each beginning with `heading`. They are made a slice at a time, as
 * they are asked for. Undefined while the table lacks a column that it has room for.
 */
export function flatRows(
  exploded: Exploded,
  columns: Columns,
  heading: Row,
): Iterable<Row[]> | undefined {
  const placed = new Map<Group, PlacedGroup>();
  for (const group of exploded.groups) {
    const cells = group.cells.map((cell) => columns.place(cell));
    let bytes = 0;
    for (const { column, label, value } of cells) {
      if (!column && !columns.isFull) return undefined;
      bytes += label.length + (typeof value === "string" ? value.length : 1);
    }
    placed.set(group, { cells, bytes });
  }

  const rows = combine(exploded).map((row) => row.map((group) => placed.get(group) as PlacedGroup));
  if (rows.reduce((bytes, row) => bytes + sizeOf(row), 0) > MAX_FLAT_BYTES) {
    const reason = `its flat rows pass the limit of ${sizeName(MAX_FLAT_BYTES)} in all`;
    throw new InputError("too_large", reason);
  }
  return slices(rows, exploded, heading);
}

function* slices(rows: PlacedGroup[][], exploded: Exploded, heading: Row): Generator<Row[]> {
  let slice: Row[] = [];
  let bytes = 0;
  for (const [index, groups] of rows.entries()) {
    const row: Row = Object.assign({}, heading);
    row._row_number = index + 1;
    row._row_count = exploded.rowCount;
    row._explode = exploded.explosion;
    slice.push(fill(row, groups));
    bytes += sizeOf(groups);
    if (bytes < SLICE_BYTES) continue;
    yield slice;
    slice = [];
    bytes = 0;
  }
  if (slice.length > 0) yield slice;
}

function fill(row: Row, groups: readonly PlacedGroup[]): Row {
  let overflow: Record<string, Value> | undefined;
  for (const { cells } of groups) {
    for (const { column, label, value } of cells) {
      if (column) {
        row[column.name] = value;
      } else {
        overflow ??= {};
        overflow[label] = value;
      }
    }
  }
  if (overflow) row._overflow = JSON.stringify(overflow);
  return row;
}

function sizeOf(groups: readonly PlacedGroup[]): number {
  return groups.reduce((sum, { bytes }) => sum + bytes, 0);
}
