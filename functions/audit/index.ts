import { InputError, UsageError } from "../../shared/errors.ts";
import { type LibraryInput, toSource } from "../../shared/source.ts";
import { readBlacklist } from "./blacklist/list.ts";
import { openText, type Source } from "./csv/text-file.ts";
import { checkSettings, type ReadingSettings } from "./reading.ts";
import type { AuditRecord } from "./records.ts";
import { openCsv, screen, survey } from "./screening.ts";

export type { AuditRecord, BlockedRecord, FailedRecord, GoodRecord } from "./records.ts";

/** A file's text or bytes, or a function that opens it. That is called several times. */
export type AuditInput = LibraryInput;
export type AuditSettings = Partial<ReadingSettings>;

/** One line that begins or ends as a file's name does. */
const PATH =
  /^(?:[.~]*[\\/]|[a-z]:[\\/]|\w+:\/\/).*$|^.*\.(?:txt|[ct]sv|gz|li?st|dat|json|xlsx?)$/i;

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
  const [file, listFile] = [sourceOf(csv, "CSV"), sourceOf(blacklist, "blacklist")];
  const list = await readBlacklist(listFile, checked.encoding).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.code,
      `the blacklist cannot be used: ${error.reason}`,
      error.position,
    );
  });
  const opened = await openCsv(await openText(file, checked.encoding), checked);
  for await (const records of screen(opened, await survey(opened), list)) yield* records;
}

/** A path that was taken for a list of one id would let every merchant pass. */
function sourceOf(input: AuditInput, what: string): Source {
  if (typeof input !== "string" || !PATH.test(input)) return toSource(input);
  throw new UsageError(
    `the ${what} looks like a path: give the file's text, or () => createReadStream(path)`,
  );
}
