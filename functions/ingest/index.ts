import type { IsoDocument, MtDocument } from "../../shared/documents.ts";
import type { InputError } from "../../shared/errors.ts";
import type { JsonObject } from "../../shared/json.ts";
import { MAX_FILE_BYTES } from "../../shared/limits.ts";
import { readGivenSettings } from "../../shared/settings.ts";
import { type LibraryInput, toSource } from "../../shared/source.ts";
import { readPayload } from "./read.ts";

/** One message of the input: its own text, and its document or why it has none. */
export type ParsedMessage = { readonly raw: string } & (
  | { readonly format: "mt"; readonly document: MtDocument; readonly error?: undefined }
  | { readonly format: "iso20022"; readonly document: IsoDocument; readonly error?: undefined }
  | { readonly format: "json"; readonly document: JsonObject; readonly error?: undefined }
  | { readonly format?: undefined; readonly document?: undefined; readonly error: InputError }
);

/**
 * Reads every MT, ISO 20022 or JSON message of a text, of bytes, or of a file that the function
 * opens. Stores nothing. A bad message comes with an `error`, and does not stop the others.
 *
 * @example
 * for await (const { document, error } of parse(readFileSync("batch.fin"))) {
 *   console.log(error?.message ?? document.message_type);
 * }
 */
export async function* parse(
  input: LibraryInput,
  settings: { readonly encoding?: string } = {},
): AsyncGenerator<ParsedMessage> {
  const { encoding } = readGivenSettings(["encoding"], settings);
  const content = { open: toSource(input), limit: MAX_FILE_BYTES };
  const batches = readPayload(content, { rowId: String, encoding });
  for await (const items of batches) {
    for (const item of items) {
      const { raw } = item;
      if ("error" in item) yield { raw, error: item.error };
      else if ("event" in item) yield { raw, format: "json", document: item.event };
      else yield { raw, format: item.document.format, document: item.document } as ParsedMessage;
    }
  }
}
