import type { BankMessage, Event } from "../functions/ingest/read.ts";
import { DEFAULT_CODE_PAGE } from "../shared/decoding.ts";
import { visible, warn } from "./terminal.ts";

const told = new Set<string>();

/** Says, once for a file, that nothing in it or in the settings named its code page. */
export function warnOfCodePage(file: string): void {
  if (told.has(file)) return;
  told.add(file);
  warn(
    visible(
      `${file} is not Unicode and was read as ${DEFAULT_CODE_PAGE}; --encoding names another`,
    ),
  );
}

/** Only MT is read in a code page that nobody has named. */
export function isGuessed(message: BankMessage | Event, setting: string | undefined): boolean {
  const isMt = "document" in message && message.document.format === "mt";
  return isMt && !setting && message.encoding === DEFAULT_CODE_PAGE;
}
