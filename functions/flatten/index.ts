import { InputError } from "../../shared/errors.ts";
import { isJsonObject, type Json } from "../../shared/json.ts";
import type { Format } from "../../shared/parsed.ts";
import type { Row } from "../../shared/ports.ts";
import { readGivenSettings } from "../../shared/settings.ts";
import { exactJson } from "./exact.ts";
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
  const { explode } = readGivenSettings(["explode"], settings);
  const format = formatOf(document);
  const exact = format === "json" ? exactJson(document) : (document as Json);
  if (!isJsonObject(exact)) throw new InputError("not_a_document", "flatten takes a JSON object");
  return [...flattenInMemory(explode)(format, exact, {})].flat();
}

function formatOf(document: object): Format {
  const { format, block4, Document } = Object(document);
  return (format === "mt" && block4) || (format === "iso20022" && Document) ? format : "json";
}
