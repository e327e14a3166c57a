import { payloadOf } from "../../functions/ingest/payload.ts";
import { type InputError, UsageError } from "../../shared/errors.ts";
import type { Row } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import { openLocal } from "../local/index.ts";
import { rememberedSchemas } from "../local/remembered.ts";
import type { LocalWarehouse } from "../local/warehouse.ts";
import { openPipeline, type Pipeline, type PipelineOptions } from "../pipeline.ts";
import { visible, warn } from "../terminal.ts";
import type { Candidate } from "./candidates.ts";
import type { Target } from "./target.ts";

/** Runs each message through the functions at once, with the settings of this command. */
export async function localTarget(options: PipelineOptions): Promise<Target> {
  const local = openLocal(options.data);
  if (!local.database.exists) throw new UsageError(`there is no warehouse in ${options.data}`);
  const reasons = new Map<unknown, string | undefined>();

  // The first failed row has the line in the whole file, so only a new reason may replace it.
  // A fragment that is of no format when it stands alone is no news either.
  const isNews = ({ row_id, error_code, error_reason }: Row): boolean =>
    !reasons.has(row_id) ||
    (error_code !== "unknown_format" && reasons.get(row_id) !== withoutPlace(String(error_reason)));
  const warehouse: LocalWarehouse = {
    ...local.warehouse,
    append: (table, rows) =>
      local.warehouse.append(table, table === TABLES.failed_rows ? rows.filter(isNews) : rows),
  };
  const EVENT_SCHEMAS =
    options.environment.EVENT_SCHEMAS || (await rememberedSchemas(local.database));
  const environment = { ...options.environment, EVENT_SCHEMAS };
  // Opening it stores its settings, which a dry run must not do.
  let opening: Promise<Pipeline> | undefined;

  async function errorsOf({ stage, id, message, failure }: Candidate): Promise<InputError[]> {
    opening ??= openPipeline({ ...local, warehouse }, { ...options, environment });
    const pipeline = await opening;
    reasons.set(id, failure && withoutPlace(failure.reason));
    if (stage === "flatten") return [(await pipeline.flatten(message)).error ?? []].flat();
    const errors: InputError[] = [];
    await pipeline.ingest(payloadOf(message), ({ failures }) => {
      for (const { error } of failures) errors.push(error);
    });
    return errors;
  }

  return {
    warehouse,
    async send(candidates) {
      const errors = await Promise.all(candidates.map(errorsOf));
      for (const [index, [error]] of errors.entries()) {
        if (error) warn(visible(`${candidates[index]?.id}: ${error.reason} [${error.code}]`));
      }
      return errors.filter(({ length }) => length > 0).length;
    },
  };
}

function withoutPlace(reason: string): string {
  return reason.replace(/^line \d+(?:, column \d+)?: /, "");
}
