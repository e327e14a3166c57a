import { deepStrictEqual } from "node:assert";
import { join, resolve } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { deployedAudit } from "./audit-deployed.ts";
import { auditToNdjson } from "./audit-to-ndjson.ts";
import { builtCommand } from "./command.ts";
import { type Figure, race } from "./measure.ts";

const BLACKLIST = resolve("examples/audit/blacklist.txt");
const MILLION = 1_000_000;

/** The amount stays text, as ours does: a cast to DECIMAL(38,9) makes DuckDB three times slower. */
const splitInSql = (csv: string, out: string) => `
  COPY (
    WITH listed AS (
      SELECT entry, ltrim(upper(entry), '0') AS key
      FROM (VALUES ('MER-0666'), ('MER-0913'), ('MER-1377'), ('0004821')) list(entry)
    ), records AS (
      SELECT row_number() OVER () + 1 AS line, trim(transaction_id) AS transaction_id,
        trim(merchant_id) AS merchant_id, amount, currency,
        struct_pack(currency, description) AS extra,
        TRY_CAST("timestamp" AS TIMESTAMP) AS "timestamp"
      FROM read_csv('${csv}', all_varchar = true, header = true)
    )
    SELECT repeat('0', 32) AS run_id, '2026-01-01 00:00:00.000' AS audited_at, records.*,
      entry IS NOT NULL AS blacklisted,
      CASE
        WHEN (transaction_id <> '' AND merchant_id NOT LIKE '%E+%' AND "timestamp" IS NOT NULL
          AND TRY_CAST(amount AS DECIMAL(18, 3)) > 0) IS NOT TRUE THEN 'failed'
        WHEN entry IS NULL THEN 'good'
        ELSE 'blocked'
      END AS outcome
    FROM records LEFT JOIN listed ON ltrim(upper(merchant_id), '0') = key
  ) TO '${out}' (FORMAT json)`;

export async function figures(): Promise<Figure[]> {
  const command = builtCommand();
  try {
    const small = command.generate("transactions", MILLION);
    const split = await againstDuckDb(small, join(command.folder, "duckdb.ndjson"));
    const large = command.generate("transactions", 10 * MILLION);
    const [one, ten] = [small, large].map((csv) =>
      command.measure("audit", csv, "--blacklist", BLACKLIST),
    );
    const deployed = await deployedAudit(large, BLACKLIST);
    if (deployed.records !== 10 * MILLION) throw new Error("The function lost records");

    const work = "`wirehouse audit` of 10 million rows";
    const memory = { baselineName: "the limit", unit: "MB", atMost: 1 };
    return [
      split,
      {
        work,
        ours: ten.ms,
        baseline: one.ms,
        baselineName: "1 million rows",
        unit: "ms",
        atMost: 12,
      },
      { work, note: "peak memory", ours: ten.peak, baseline: 1024, ...memory },
      {
        work: "The audit function at 10 million rows",
        note: "peak memory",
        ours: deployed.peak,
        baseline: 300,
        ...memory,
      },
    ];
  } finally {
    command.remove();
  }
}

async function againstDuckDb(csv: string, out: string): Promise<Figure> {
  const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  let counts = {};
  const times = await race(
    {
      ours: async () => {
        const { good, blocked, failed } = await auditToNdjson(csv, BLACKLIST);
        counts = { good, blocked, failed };
      },
      baseline: () => connection.run(splitInSql(csv, out)),
    },
    { rounds: 5, warmUp: 1 },
  );
  const split = await connection.runAndReadAll(
    `SELECT outcome, count(*)::INTEGER FROM '${out}' GROUP BY ALL`,
  );
  connection.closeSync();
  deepStrictEqual(counts, Object.fromEntries(split.getRows()));
  const work = "Audit of 1 million rows to NDJSON records";
  return { work, ...times, baselineName: "DuckDB on one thread", atMost: 1.5 };
}
