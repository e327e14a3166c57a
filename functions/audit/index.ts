import { InputError } from "../../shared/errors.ts";
import { readBlacklist } from "./blacklist/list.ts";
import { openText, type Source } from "./csv/text-file.ts";
import { checkSettings, type ReadingSettings } from "./reading.ts";
import type { AuditRecord } from "./records.ts";
import { openCsv, screen, survey } from "./screening.ts";

export type { AuditRecord, BlockedRecord, FailedRecord, GoodRecord } from "./records.ts";

/** A file's text or bytes, or a function that opens it. That is called several times. */
export type AuditInput = string | Uint8Array | Source;
export type AuditSettings = Partial<ReadingSettings>;

/**
 * Gives each record of a CSV its outcome, in the file's order, and stores nothing. A file or a
 * blacklist that cannot be read throws an InputError before the first record.
 *
 * @example
 * for await (const record of audit(() => createReadStream("june.csv"), "M501\nM504")) {
 *   if (record.outcome === "blocked") console.log(record.line, record.blacklist_entry);
 * }
 */
export async function* audit(
  csv: AuditInput,
  blacklist: AuditInput,
  settings: AuditSettings = {},
): AsyncGenerator<AuditRecord> {
  const checked = checkSettings(settings);
  const list = await readBlacklist(toSource(blacklist), checked.encoding).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.code,
      `the blacklist cannot be used: ${error.reason}`,
      error.position,
    );
  });
  const opened = await openCsv(await openText(toSource(csv), checked.encoding), checked);
  for await (const records of screen(opened, await survey(opened), list)) yield* records;
}

function toSource(input: AuditInput): Source {
  if (typeof input === "function") return input;
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  return () => [bytes];
}
