/** Pub/Sub's own limit. A local file may be larger, but no one message in it. */
export const MAX_PAYLOAD_BYTES = 10 * 1024 * 1024;
export const MAX_DEPTH = 100;
/** Of a CSV, or of a local file of messages, once unpacked. */
export const MAX_FILE_BYTES = 2 * 1024 ** 3;
/** A bomb packs nearly 1,000 to 1, far tighter than any real file does. */
export const MAX_GZIP_RATIO = 500;

/** A limit as its refusal names it: `10 MB`, `2 GB`. */
export function sizeName(bytes: number): string {
  return bytes >= 1024 ** 3 ? `${bytes / 1024 ** 3} GB` : `${bytes / 1024 ** 2} MB`;
}
