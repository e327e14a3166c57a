import { InputError } from "../../shared/errors.ts";
import {
  isJsonObject,
  type Json,
  type JsonObject,
  parseJson,
  stringifyJson,
} from "../../shared/json.ts";
import type { Format } from "../../shared/parsed.ts";
import type { Row } from "../../shared/ports.ts";
import { readSettings } from "../../shared/settings.ts";
import { flattenInMemory } from "./in-memory.ts";

/** Cells by column name. Amounts and JSON numbers are decimal text, so that none is rounded. */
export type FlatRow = Row;

/**
 * The flat rows of a document from `parse`, or of any JSON object. Stores nothing.
 *
 * @example
 * flatten({ a: [1, 2], b: [3, 4, 5] }).length; // 6
 * flatten({ a: [1, 2], b: [3, 4, 5] }, { explode: "stack" }).length; // 5
 */
export function flatten(
  document: object,
  settings: { readonly explode?: "product" | "stack" } = {},
): FlatRow[] {
  const { explode } = readSettings(["explode"], { EXPLODE: settings.explode });
  const given = (document ?? null) as Json;
  const format = formatOf(given);
  // Through its text, a caller's own object meets the same rules and limits as an event.
  const exact = format === "json" ? parseJson(stringifyJson(given)) : given;
  if (!isJsonObject(exact)) throw new InputError("not_a_document", "flatten takes a JSON object");
  return [...flattenInMemory(explode)(format, exact, {})].flat();
}

function formatOf(document: Json): Format {
  const { format, message_type } = isJsonObject(document) ? document : ({} as JsonObject);
  return (format === "mt" || format === "iso20022") && message_type ? format : "json";
}
