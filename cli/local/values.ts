import {
  DuckDBBlobValue,
  DuckDBDecimalValue,
  DuckDBTimestampTZValue,
  type DuckDBValue,
} from "@duckdb/node-api";
import type { Value } from "../../shared/ports.ts";
import { timestampOf } from "../../shared/values.ts";

const NUMERIC_SCALE = 9;

/** One of DuckDB's values as the warehouse port spells it. Nothing is rounded. */
export function portValue(value: DuckDBValue): Value {
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof DuckDBBlobValue) return Buffer.from(value.bytes).toString("base64");
  if (value instanceof DuckDBTimestampTZValue && value.isFinite) return timestampOf(value.micros);
  // NUMERIC's trailing zeros say nothing. Those of a scale that a query chose are kept.
  const isPadded = value instanceof DuckDBDecimalValue && value.scale >= NUMERIC_SCALE;
  return isPadded ? String(value).replace(/\.?0+$/, "") : String(value);
}
