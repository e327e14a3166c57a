import { type Environment, readSettings } from "../../shared/settings.ts";
import type { Database } from "./database.ts";
import { recall, remember } from "./meta.ts";
import { createAnswerViews, STATE_SETTINGS } from "./views.ts";

/** Points state_view at the paths that are set. They hold until they are set again. */
export async function rememberStatePaths(
  database: Database,
  environment: Environment,
): Promise<void> {
  const paths = readSettings(STATE_SETTINGS, environment);
  const given = STATE_SETTINGS.filter((name) => environment[name.toUpperCase()]);
  if (given.length === 0) return;
  await database.write(async (connection) => {
    for (const name of given) await remember(connection, name, paths[name]);
    await createAnswerViews(connection);
  });
}

/** Keeps the latest schema of each name, so that a replay does not let events in unchecked. */
export async function rememberSchemas(database: Database, schemas: object): Promise<void> {
  if (Object.keys(schemas).length === 0) return;
  await database.write(async (connection) => {
    const earlier = JSON.parse((await recall(connection, "event_schemas")) ?? "{}");
    await remember(connection, "event_schemas", JSON.stringify({ ...earlier, ...schemas }));
  });
}

/** As the setting `event_schemas` takes them. */
export function rememberedSchemas(database: Database): Promise<string | undefined> {
  return database.read((connection) => recall(connection, "event_schemas"));
}
