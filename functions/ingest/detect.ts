import type { Format } from "../../shared/parsed.ts";

/** How much of a payload is enough to tell its format. */
const DETECTION_LENGTH = 64 * 1024;

const MT_SIGN = /\{[1-5S]:|^:20:/m;

/** The format of a payload, from its start. What looks like none is left to the MT reader. */
export function detectFormat(head: string): Format {
  const start = head.slice(0, DETECTION_LENGTH).trimStart();
  if (/^<[?!A-Za-z_]/.test(start)) return "iso20022";
  if (/^(?:\[\s*)?\{\s*["}]/.test(start)) return "json";
  if (MT_SIGN.test(start)) return "mt";
  // JSON that is broken from its first character, or JSON Lines whose first line is.
  return /^[[{]/.test(start) || /^\{"/m.test(start) ? "json" : "mt";
}
