import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { messageOf, ServiceError } from "../../shared/errors.ts";
import { startEngine } from "./engine.ts";
import { isCurrent, layOut } from "./layout.ts";
import { CATALOG, literal } from "./sql.ts";
import { Turns } from "./turns.ts";

export type Job<Result> = (connection: DuckDBConnection) => Promise<Result>;

// DuckDB holds a whole row group in memory as it writes, and its usual 122,880 rows of documents
// would take most of a gigabyte. The storage version is the first to compress long text well.
const FILE_OPTIONS = "ROW_GROUP_SIZE 16384, STORAGE_VERSION 'v1.4.0'";
// Each thread needs buffers of its own, and each checkpoint compresses the last row groups anew.
const WRITING_LIMITS =
  "SET memory_limit = '256MB'; SET threads = 2; SET checkpoint_threshold = '64MB'";
const LONG_ROW_LIMITS = "SET memory_limit = '768MB'; SET threads = 1";
const TICK_MS = 50;
const IDLE_TICKS = 5;

/** The warehouse's file. Jobs run one at a time, and the file is held only while there are any. */
export class Database {
  readonly file: string;
  readonly #folder: string;
  readonly #turns: Turns;
  #engine: Promise<DuckDBConnection> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;
  #idleTicks = 0;
  /** Runs while the file is attached for writing. */
  #watch: NodeJS.Timeout | undefined;

  constructor(folder: string) {
    this.#folder = folder;
    this.file = join(folder, `${CATALOG}.duckdb`);
    this.#turns = new Turns(this.file);
  }

  get exists(): boolean {
    return existsSync(this.file);
  }

  /** Runs the job as one transaction. */
  write<Result>(job: Job<Result>): Promise<Result> {
    return this.#enqueue(async (connection) => {
      if (this.#turns.someoneWaits) await this.#letGo(connection);
      await this.#hold(connection);
      return transaction(connection, job).catch(async (error) => {
        if (!messageOf(error).includes("Out of Memory")) throw error;
        await connection.run(LONG_ROW_LIMITS);
        return transaction(connection, job);
      });
    });
  }

  /** Runs a job that cannot change the file. Without a file, it sees empty tables. */
  read<Result>(job: Job<Result>): Promise<Result> {
    return this.#enqueue(async (connection) => {
      await this.#letGo(connection);
      await this.#attachForReading(connection);
      try {
        return await job(connection);
      } finally {
        await detach(connection);
      }
    });
  }

  /** Lets go of the file once the jobs so far are done, without waiting to see if more come. */
  async release(): Promise<void> {
    if (this.#engine) await this.#enqueue((connection) => this.#letGo(connection));
  }

  #enqueue<Result>(job: Job<Result>): Promise<Result> {
    this.#engine ??= startEngine(this.#folder);
    const engine = this.#engine;
    const result = this.#queue.then(async () => job(await engine));
    const finish = (): void => {
      this.#queued--;
      this.#idleTicks = 0;
    };
    this.#queued++;
    this.#queue = result.then(finish, finish);
    return result;
  }

  async #hold(connection: DuckDBConnection): Promise<void> {
    if (this.#watch) return;
    mkdirSync(this.#folder, { recursive: true });
    await this.#attach(connection, this.file, FILE_OPTIONS);
    try {
      await connection.run(WRITING_LIMITS);
      if (!(await isCurrent(connection))) await transaction(connection, layOut);
    } catch (error) {
      await detach(connection);
      throw error;
    }
    this.#watch = setInterval(() => {
      if (this.#queued > 0) return;
      // A failure to let go shows again in the next job, which has someone to tell.
      if (++this.#idleTicks > IDLE_TICKS || this.#turns.someoneWaits) this.release().catch(String);
    }, TICK_MS);
  }

  async #letGo(connection: DuckDBConnection): Promise<void> {
    if (!this.#watch) return;
    clearInterval(this.#watch);
    this.#watch = undefined;
    await detach(connection);
    await connection.run("RESET memory_limit; RESET threads");
  }

  async #attachForReading(connection: DuckDBConnection): Promise<void> {
    if (!this.exists) {
      await this.#attach(connection, ":memory:", "READ_WRITE");
      return layOut(connection);
    }
    await this.#attach(connection, this.file, "READ_ONLY");
    if (await isCurrent(connection)) return;
    await detach(connection);
    await this.#hold(connection);
    await this.#letGo(connection);
    await this.#attach(connection, this.file, "READ_ONLY");
  }

  #attach(connection: DuckDBConnection, file: string, options: string): Promise<void> {
    const sql = `ATTACH ${literal(file)} AS ${CATALOG} (${options}); USE ${CATALOG}`;
    return this.#turns
      .take(() => connection.run(sql))
      .catch((error) => {
        const advice = "If it is damaged, restore it, or move it away and ingest again.";
        throw new ServiceError(`${file} cannot be opened. ${advice}\n${messageOf(error)}`);
      });
  }
}

async function detach(connection: DuckDBConnection): Promise<void> {
  await connection.run(`USE memory; DETACH DATABASE IF EXISTS ${CATALOG}`);
}

async function transaction<Result>(
  connection: DuckDBConnection,
  job: Job<Result>,
): Promise<Result> {
  await connection.run("BEGIN");
  let result: Result;
  try {
    result = await job(connection);
  } catch (error) {
    // If DuckDB itself has failed then so will this, and the first error says more.
    await connection.run("ROLLBACK").catch(String);
    throw error;
  }
  await connection.run("COMMIT");
  return result;
}
