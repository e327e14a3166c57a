import { createFlatten, FLATTEN_SETTINGS, type Flattened } from "../functions/flatten/handler.ts";
import { createIngest, INGEST_SETTINGS } from "../functions/ingest/handler.ts";
import type { Payload } from "../functions/ingest/payload.ts";
import type { MessageRecord } from "../functions/ingest/records.ts";
import type { InputError } from "../shared/errors.ts";
import type { Outgoing } from "../shared/ports.ts";
import { readSettings } from "../shared/settings.ts";
import { isGuessed, warnOfCodePage } from "./code-page.ts";
import type { Local } from "./local/index.ts";
import { rememberSchemas, rememberStatePaths } from "./local/remembered.ts";
import type { CommonOptions } from "./options.ts";
import { readSchemas } from "./schemas.ts";
import { terminalLog } from "./terminal.ts";

export interface PipelineOptions extends CommonOptions {
  readonly schema?: readonly string[];
}

/** What became of some of a payload's messages. One that flatten rejects counts as failed only. */
export interface Outcome {
  readonly messages: number;
  readonly events: number;
  readonly failures: readonly { readonly rowId: string; readonly error: InputError }[];
}

/** ingest and flatten in one process. Each call resolves once both have stored all. */
export interface Pipeline {
  ingest(payload: Payload, onOutcome: (outcome: Outcome) => void): Promise<void>;
  flatten(message: Outgoing): Promise<Flattened>;
}

const FLAT_ROWS_AT_ONCE = 10_000;

export async function openPipeline(local: Local, options: PipelineOptions): Promise<Pipeline> {
  const { environment } = options;
  const names = [...INGEST_SETTINGS, ...FLATTEN_SETTINGS];
  const given = readSettings(names, environment);
  const event_schemas = { ...given.event_schemas, ...(await readSchemas(options.schema)) };
  const settings = { ...given, event_schemas };
  const services = { ...local, settings, clock: () => new Date(), log: terminalLog };

  const deliver = createFlatten({ ...services, rowsAtOnce: FLAT_ROWS_AT_ONCE });
  const flatten = (message: Outgoing): Promise<Flattened> =>
    deliver({ ...message, id: "local", publishTime: new Date().toISOString() });

  const rejected = new Map<string, InputError>();
  const publish = async (messages: readonly Outgoing[]): Promise<void> => {
    for (const { rowId, error } of await Promise.all(messages.map(flatten))) {
      if (error) rejected.set(rowId, error);
    }
  };
  const ingest = await createIngest({ ...services, publisher: { publish } });
  await rememberStatePaths(local.database, environment);
  await rememberSchemas(local.database, event_schemas);

  return {
    flatten,
    async ingest(payload, onOutcome) {
      await ingest(payload, ({ messages, events, failures }) => {
        if (messages.some(({ item }) => isGuessed(item, settings.encoding)))
          warnOfCodePage(payload.messageId);
        const unflattened = [...messages, ...events].flatMap(({ item: { rowId, line } }) => {
          const error = rejected.get(rowId)?.within({ line });
          return error ? [{ rowId, error }] : [];
        });
        const isFlattened = ({ item }: MessageRecord): boolean => !rejected.has(item.rowId);
        onOutcome({
          messages: messages.filter(isFlattened).length,
          events: events.filter(isFlattened).length,
          failures: [...failures, ...unflattened],
        });
      });
    },
  };
}
