import type { Bytes } from "./decoding.ts";
import { UsageError } from "./errors.ts";

/** What the library reads: text, bytes, or a function that opens them, as often as it is called. */
export type LibraryInput = string | Uint8Array | (() => Bytes);

export function toSource(input: LibraryInput): () => Bytes {
  if (typeof input === "function") return input;
  if (input instanceof Uint8Array) return () => [input];
  if (typeof input !== "string") {
    throw new UsageError("give text, bytes, or a function such as () => createReadStream(path)");
  }
  // A string is decoded already: the mark overrules any encoding that it declares.
  const bytes = Buffer.from(input.startsWith("\ufeff") ? input : `\ufeff${input}`);
  return () => [bytes];
}
