import { type Audit, type AuditOptions, createAudit } from "../functions/audit/handler.ts";
import { READING_SETTINGS, type ReadingSettings } from "../functions/audit/reading.ts";
import type { AuditResult } from "../functions/audit/run.ts";
import { DEFAULT_CODE_PAGE } from "../shared/decoding.ts";
import { warnOfCodePage } from "./code-page.ts";
import { counted, print, visible } from "./terminal.ts";

/** The audit as `audit` and `serve` run it. */
export function localAudit(options: Omit<AuditOptions, "clock">): Audit {
  return createAudit({
    ...options,
    clock: () => new Date(),
    onGuessedList: () => warnOfCodePage(options.objects.locate(options.blacklist)),
  });
}

export async function tellVerdicts(
  file: string,
  result: AuditResult,
  { encoding }: ReadingSettings,
): Promise<void> {
  if (!encoding && result.encoding?.endsWith(DEFAULT_CODE_PAGE)) warnOfCodePage(file);
  const outcomes = (["good", "blocked", "failed"] as const).map(
    (outcome) => `${result[outcome].toLocaleString("en")} ${outcome}`,
  );
  const again = result.alreadyDone ? " (audited before with this list; nothing added)" : "";
  await print(`${visible(file)}: ${counted(result.total, "record")}: ${outcomes.join(", ")}${again}
Blacklist: ${counted(result.blacklist_entries, "merchant")}
Report: ${visible(result.report)}
`);
}

/** The flag that settles a refusal, if one does. A reason names its setting as the cloud does. */
export function flagFor({ error_code = "" }: AuditResult): string {
  const setting = READING_SETTINGS.find((name) => error_code.endsWith(name));
  return setting ? ` (--${setting.replace("_", "-")})` : "";
}
