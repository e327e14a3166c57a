import { existsSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { UsageError } from "../../shared/errors.ts";
import type { ObjectStore } from "../../shared/ports.ts";
import { Database } from "./database.ts";
import { folderStore } from "./folders.ts";
import { duckDbWarehouse, type LocalWarehouse } from "./warehouse.ts";

/** The ports on a laptop: DuckDB as the warehouse, and folders as buckets. */
export interface Local {
  readonly warehouse: LocalWarehouse;
  readonly objects: ObjectStore;
  readonly workBucket: string;
  readonly database: Database;
}

// The file's lock keeps other processes out, but not a second opening by this one.
const opened = new Map<string, Local>();

/** Nothing is created until something is stored. */
export function openLocal(dataFolder: string): Local {
  const folder = resolve(dataFolder);
  let local = opened.get(folder);
  if (!local) {
    requireUsable(folder);
    const database = new Database(folder);
    const objects = folderStore(folder);
    const warehouse = duckDbWarehouse(database, objects);
    local = { warehouse, objects, workBucket: "work", database };
    opened.set(folder, local);
  }
  return local;
}

function requireUsable(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new UsageError(`--data takes a folder, and ${folder} is a file`);
  }
  if (folder.split(sep).some((name) => /[?\\]/.test(name))) {
    throw new UsageError(`DuckDB cannot work in ${folder}: give --data a path without ? or \\`);
  }
}
