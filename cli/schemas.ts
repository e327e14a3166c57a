import { existsSync, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { unwrap } from "../shared/decoding.ts";
import { UsageError } from "../shared/errors.ts";
import { MAX_PAYLOAD_BYTES } from "../shared/limits.ts";
import { systemReason } from "./system-errors.ts";

/** `--schema` takes `FILE`, for the default one, or `NAME=FILE`. */
export function schemaFlag(flag: string): { name: string; path: string } {
  const named = existsSync(flag) ? null : /^([\w.-]+)=(.+)$/.exec(flag);
  return { name: named?.[1] ?? "default", path: named?.[2] ?? flag };
}

/** The JSON Schemas by name. */
export async function readSchemas(flags: readonly string[] = []): Promise<Record<string, unknown>> {
  const schemas = new Map<string, unknown>();
  for (const flag of flags) {
    const { name, path } = schemaFlag(flag);
    if (schemas.has(name)) {
      throw new UsageError(`two schemas are named "${name}": give each a name, as NAME=FILE`);
    }
    try {
      const { chunks } = await unwrap([readFileSync(path)], MAX_PAYLOAD_BYTES);
      schemas.set(name, JSON.parse((await buffer(chunks)).toString()));
    } catch (error) {
      throw new UsageError(`the schema ${path} cannot be read: ${systemReason(error)}`);
    }
  }
  return Object.fromEntries(schemas);
}
