import { existsSync, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { unwrap } from "../shared/decoding.ts";
import { UsageError } from "../shared/errors.ts";
import { MAX_PAYLOAD_BYTES } from "../shared/limits.ts";
import { systemReason } from "./inputs.ts";

/** The JSON Schemas that `--schema` names, each as `FILE` for the default one or as `NAME=FILE`. */
export async function readSchemas(flags: readonly string[] = []): Promise<Record<string, unknown>> {
  const schemas = new Map<string, unknown>();
  for (const flag of flags) {
    const named = existsSync(flag) ? null : /^([\w.-]+)=(.+)$/.exec(flag);
    const [, name = "default", path = flag] = named ?? [];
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
