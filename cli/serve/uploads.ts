import { basename, dirname, resolve } from "node:path";
import { READING_SETTINGS, type ReadingSettings } from "../../functions/audit/reading.ts";
import type { AuditResult } from "../../functions/audit/run.ts";
import { messageOf } from "../../shared/errors.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import { flagFor, localAudit, tellVerdicts } from "../audits.ts";
import type { Local } from "../local/index.ts";
import { visible, warn } from "../terminal.ts";

interface Places {
  readonly uploads: string;
  readonly blacklist: string;
}

/** Audits one file of the uploads folder. False means passing trouble, such as a missing list. */
export function uploadAuditor(
  local: Local,
  places: Places,
  environment: Environment,
): (name: string, isNew: boolean) => Promise<boolean> {
  const [bucket, list] = [resolve(places.uploads), resolve(places.blacklist)];
  const settings = readSettings(READING_SETTINGS, environment);
  const blacklist = { bucket: dirname(list), name: basename(list) };
  // The pin outlasts the server, so a restart does not bring a file before a newer list.
  const auditOnce = localAudit({ ...local, settings, blacklist, pinBlacklist: true });
  const auditAgain = localAudit({ ...local, settings, blacklist });
  const troubles = new Map<string, string>();

  return async (name, isNew) => {
    if (resolve(bucket, name) === list) return true;
    try {
      const upload = await local.objects.stat({ bucket, name });
      if (!upload) return false;
      const first = await auditOnce(upload);
      // As in the cloud, the same bytes dropped again are a new upload, for the present list.
      const result = first.alreadyDone && isNew ? await auditAgain(upload) : first;
      if (isNew || !result.alreadyDone) await tell(name, result, settings);
      troubles.delete(name);
      return true;
    } catch (error) {
      const trouble = messageOf(error);
      if (troubles.get(name) !== trouble) warn(visible(`${name} will be tried again: ${trouble}`));
      troubles.set(name, trouble);
      return false;
    }
  };
}

/** A server's output is a log, so a refusal's reason, which may quote the file, stays in the report. */
async function tell(name: string, result: AuditResult, settings: ReadingSettings): Promise<void> {
  if (result.status === "audited") return tellVerdicts(name, result, settings);
  const cause = `${result.error_code}${flagFor(result)}`;
  warn(visible(`${name} was refused: ${cause}. Report: ${result.report}`));
}
