import { DEFAULT_CODE_PAGE, decodeAs } from "../../../shared/decoding.ts";
import { InputError } from "../../../shared/errors.ts";
import { linesOf } from "./line-blocks.ts";

// These patterns read bytes, held as a string with one character for each.
const HIGH_BYTE = /[\x80-\xff]/;
const UTF8_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_OR_STRAY = new RegExp(`${UTF8_CHARACTER.source}|${HIGH_BYTE.source}`, "g");
/** In Windows-1252, an accented letter and a no-break space only look like UTF-8. */
const LETTER_AND_SPACE = /^[\xc4-\xf4]\xa0/;
/** No Western word has four accents in a row. Cyrillic, Greek, Chinese and Japanese ones do. */
const OTHER_SCRIPT = /[\x80-\x9f\xa1-\xff]{4}|(?:[\x81-\x90][@-~\x80-\xfc]){3}/;

const HIGH_HALF = Array.from({ length: 128 }, (_, index) =>
  // Windows maps its five unassigned bytes to the control codes of the same number.
  decodeAs(Buffer.of(128 + index), DEFAULT_CODE_PAGE).replace(
    "\ufffd",
    String.fromCharCode(128 + index),
  ),
);
const HIGH_BYTES = new Map(HIGH_HALF.map((one, index) => [one, 128 + index]));
const NOT_ASCII = /\P{ASCII}/u;
const LOOK_ALIKES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "iso-8859-2"];

/**
 * The lines of a block from a file that is not all UTF-8. Each line is Windows-1252 unless it is
 * mostly UTF-8, as it is in files that were joined or edited on two systems.
 */
export function westernLines(block: Buffer): string[] {
  return linesOf(block.toString("latin1")).map((bytes, index) => {
    if (!HIGH_BYTE.test(bytes)) return bytes;
    if (isMostlyUtf8(bytes)) return bytes.replace(UTF8_OR_STRAY, character);
    if (!OTHER_SCRIPT.test(bytes)) return bytes.replace(/[\x80-\xff]/g, character);
    throw new InputError(
      "unknown_encoding",
      `the text is neither Unicode nor ${DEFAULT_CODE_PAGE}: set encoding to its code page, ` +
        "such as windows-1251, gbk or shift_jis",
      { line: index + 1 },
    );
  });
}

/** What a text that was taken for Windows-1252 says in the code pages that look like it. */
export function otherReadings(text: string): string[] {
  if (!NOT_ASCII.test(text)) return [];
  const bytes = [...text].map((one) => (one < "\x80" ? one.charCodeAt(0) : HIGH_BYTES.get(one)));
  if (!bytes.every((byte) => byte !== undefined)) return [];
  return LOOK_ALIKES.map((codePage) => decodeAs(Buffer.from(bytes), codePage));
}

/** Whether `westernLines` would read any of the block as UTF-8. */
export function hasUtf8Line(block: Buffer): boolean {
  const bytes = block.toString("latin1");
  return bytes.search(UTF8_CHARACTER) >= 0 && linesOf(bytes).some(isMostlyUtf8);
}

function isMostlyUtf8(bytes: string): boolean {
  const found = bytes.match(UTF8_OR_STRAY) ?? [];
  const strays = found.filter((one) => one.length === 1).length;
  return found.filter((one) => one.length > 1 && !LETTER_AND_SPACE.test(one)).length > strays;
}

function character(bytes: string): string {
  if (bytes.length > 1) return Buffer.from(bytes, "latin1").toString();
  return HIGH_HALF[bytes.charCodeAt(0) - 128] ?? bytes;
}
