import { ServiceError } from "../errors.ts";
import { groupCommit, whileArriving } from "../group-commit.ts";
import type { Warehouse } from "../ports.ts";
import type { Append } from "./append.ts";
import { type BigQueryApi, bigQueryApi, type WarehouseSettings } from "./bigquery-api.ts";
import type { Connection } from "./calls.ts";
import { detectTypes } from "./detection.ts";
import { loadPacer, loadRows, loadStaged } from "./loading.ts";
import { addColumns, getTable, schemaOf } from "./schema.ts";
import { select } from "./select.ts";
import { streamRows } from "./streaming.ts";

/** The two ways into a table. Each has its own queue, so that a slow job holds up no streaming. */
interface Lanes {
  readonly stream: (append: Append) => Promise<unknown>;
  readonly load: (append: Append) => Promise<unknown>;
}

/** Of an instance's 80 requests, one group gathers while others are being stored and published. */
const GATHERING = { enough: 22, quietMs: 10, longestMs: 250 };

export function bigQueryWarehouse(
  settings: WarehouseSettings,
  connection: Connection = {},
): Warehouse {
  const api = bigQueryApi(settings, connection);
  const lanesByTable = new Map<string, Lanes>();
  let arrived = 0;

  const warehouse: Warehouse = {
    async append(table, rows, { newColumns = false } = {}) {
      if (rows.length === 0) return [];
      arrived++;
      const lanes = lanesByTable.get(table.name) ?? openLanes(api, table.name, () => arrived);
      lanesByTable.set(table.name, lanes);
      const append: Append = {
        table,
        rows,
        refusals: [],
        toLoad: newColumns ? [...rows.keys()] : [],
      };
      // Streaming learns of a column by fits and starts, so it is simply asked every time.
      if (!newColumns) await lanes.stream(append);
      if (append.toLoad.length > 0 && !append.trouble) await lanes.load(append);
      if (append.trouble) throw append.trouble;
      return append.refusals.sort((a, b) => a.index - b.index);
    },

    async load(load) {
      await loadStaged(api, load);
      const { table, row } = load.receipt;
      const refusals = await warehouse.append(table, [row]);
      if (refusals.length > 0) throw new ServiceError(`BigQuery refused the row for ${table.name}`);
    },

    select: (table, selection) => select(api, table, selection),
    readSchema: async (table) => schemaOf(await getTable(api, table.name)),
    addColumns: (table, seen, added) => addColumns(api, table, seen, added),
    detectTypes: (rows) => detectTypes(api, rows),
  };
  return warehouse;
}

function openLanes(api: BigQueryApi, table: string, arrived: () => number): Lanes {
  const by = (write: typeof streamRows) => async (appends: Append[]) => {
    await write(api, table, appends);
    return appends;
  };
  return {
    stream: groupCommit(by(streamRows), whileArriving(arrived, GATHERING)),
    load: groupCommit(by(loadRows), loadPacer(api.connection)),
  };
}
