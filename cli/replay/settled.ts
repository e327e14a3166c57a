import { payloadOf } from "../../functions/ingest/payload.ts";
import { readPayload } from "../../functions/ingest/read.ts";
import { FLAT_TABLES } from "../../shared/parsed.ts";
import type { Condition, Row, Warehouse } from "../../shared/ports.ts";
import { TABLES, type Table } from "../../shared/tables.ts";
import type { Candidate } from "./candidates.ts";

// The ids travel in the request, which BigQuery limits to 10 MB.
const IDS_A_QUERY = 50_000;

/** The candidates that still have work to do. They must be in order of time. */
export async function unsettled(
  warehouse: Warehouse,
  candidates: readonly Candidate[],
): Promise<Candidate[]> {
  const idsOf = new Map<Candidate, string[]>();
  for (const candidate of candidates) idsOf.set(candidate, await rowIds(candidate));
  const ids = [...new Set([...idsOf.values()].flat())];

  async function rowsIn(table: Table, columns: string[], wanted: string[]): Promise<Row[]> {
    const pages: Row[][] = [];
    for (let at = 0; at < wanted.length; at += IDS_A_QUERY) {
      const where: Condition[] = [
        { column: String(columns[0]), oneOf: wanted.slice(at, at + IDS_A_QUERY) },
        { column: table.partition, since: candidates[0]?.message.publishTime },
      ];
      pages.push(await warehouse.select(table, { columns, where }));
    }
    return pages.flat();
  }

  const flattened = new Set<unknown>();
  for (const table of Object.values(FLAT_TABLES)) {
    const rows = await rowsIn(table, ["_row_id", "_row_number", "_row_count"], ids);
    for (const id of completeIds(rows)) flattened.add(id);
  }
  const failures = await rowsIn(TABLES.failed_rows, ["row_id", "stage"], ids);
  const failed = new Set(failures.map(({ row_id, stage }) => `${stage} ${row_id}`));
  const generations = candidates.flatMap(({ stage, message }) =>
    stage === "audit" ? (message.attributes.objectGeneration ?? []) : [],
  );
  const runs = await rowsIn(TABLES.audit_runs, ["file_generation", "file"], generations);
  const audited = new Set(runs.map(({ file, file_generation }) => `${file}#${file_generation}`));

  return candidates.filter((candidate) => {
    const { stage, id, failure } = candidate;
    if (stage === "audit") return !audited.has(`gs://${id}`);
    // What has since failed further on is a failed row, and so a candidate of its own.
    const failsAt = failure ? (stage === "ingest" ? ["flatten"] : []) : ["ingest", "flatten"];
    const isSettled = (rowId: string): boolean =>
      flattened.has(rowId) || failsAt.some((later) => failed.has(`${later} ${rowId}`));
    return !idsOf.get(candidate)?.every(isSettled);
  });
}

/** A payload may hold many messages, and ingest may have stored only some of them. */
async function rowIds({ stage, id, message }: Candidate): Promise<string[]> {
  if (stage !== "ingest") return [id];
  const payload = payloadOf(message);
  const ids: string[] = [];
  for await (const items of readPayload(payload, payload)) {
    for (const { rowId } of items) ids.push(rowId);
  }
  return ids;
}

/** The messages that have every one of their flat rows. */
function completeIds(rows: readonly Row[]): unknown[] {
  const numbers = new Map<unknown, Set<unknown>>();
  for (const { _row_id, _row_number } of rows) {
    numbers.set(_row_id, (numbers.get(_row_id) ?? new Set()).add(_row_number));
  }
  return rows
    .filter(({ _row_id, _row_count }) => numbers.get(_row_id)?.size === _row_count)
    .map(({ _row_id }) => _row_id);
}
