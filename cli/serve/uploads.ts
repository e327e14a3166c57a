import { basename, dirname, resolve } from "node:path";
import { createAudit } from "../../functions/audit/handler.ts";
import { READING_SETTINGS } from "../../functions/audit/reading.ts";
import { messageOf } from "../../shared/errors.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import type { Local } from "../local/index.ts";
import { print, visible, warn } from "../terminal.ts";

interface Places {
  readonly uploads: string;
  readonly blacklist: string;
}

/** Audits one file of the uploads folder. False means passing trouble, such as a missing list. */
export function uploadAuditor(
  local: Local,
  places: Places,
  environment: Environment,
): (name: string) => Promise<boolean> {
  const [bucket, list] = [resolve(places.uploads), resolve(places.blacklist)];
  const audit = createAudit({
    ...local,
    clock: () => new Date(),
    settings: readSettings(READING_SETTINGS, environment),
    blacklist: { bucket: dirname(list), name: basename(list) },
    // As in the cloud, a file is audited once: a restart does not bring it before a newer list.
    pinBlacklist: true,
  });
  const troubles = new Map<string, string>();

  return async (name) => {
    if (resolve(bucket, name) === list) return true;
    try {
      const upload = await local.objects.stat({ bucket, name });
      if (!upload) return false;
      const { alreadyDone, status, error_code, good, blocked, failed, report } =
        await audit(upload);
      const verdict =
        status === "audited"
          ? `${good} good, ${blocked} blocked, ${failed} failed`
          : `refused [${error_code}]`;
      if (!alreadyDone) await print(`${visible(name)}: ${verdict}. Report: ${report}\n`);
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
