import type { DuckDBConnection } from "@duckdb/node-api";

/** What the warehouse remembers about itself. */
type Key = "format_version" | "definitions" | "state_key" | "state_time" | "event_schemas";

export async function recall(connection: DuckDBConnection, key: Key): Promise<string | undefined> {
  const found = await connection.runAndReadAll("SELECT value FROM storage.meta WHERE key = ?", [
    key,
  ]);
  return found.getRows()[0]?.[0]?.toString();
}

export async function remember(
  connection: DuckDBConnection,
  key: Key,
  value: string,
): Promise<void> {
  await connection.run("INSERT OR REPLACE INTO storage.meta VALUES (?, ?)", [key, value]);
}
