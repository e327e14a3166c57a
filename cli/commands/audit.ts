import { basename, dirname, resolve } from "node:path";
import { READING_SETTINGS } from "../../functions/audit/reading.ts";
import { UsageError } from "../../shared/errors.ts";
import type { ObjectName, ObjectStore } from "../../shared/ports.ts";
import { readSettings } from "../../shared/settings.ts";
import { flagFor, localAudit, tellVerdicts } from "../audits.ts";
import { type Input, inputs } from "../inputs.ts";
import { openLocal } from "../local/index.ts";
import type { CommonOptions } from "../options.ts";
import { counted, progress, warn } from "../terminal.ts";

interface Options extends CommonOptions {
  readonly blacklist: string;
}

/** Stands for a bucket, and holds the files that the arguments name. */
const GIVEN = "given";

export async function run(files: string[], options: Options): Promise<number> {
  const settings = readSettings(READING_SETTINGS, options.environment);
  if (options.blacklist === "-" && files.includes("-")) {
    throw new UsageError("standard input can be the CSV or the blacklist, but not both");
  }
  const list = await findBlacklist(options.blacklist);
  if (!list) {
    warn("nothing is audited without a blacklist");
    return 1;
  }

  const local = openLocal(options.data);
  const { objects, admit } = withInputs(local.objects);
  const blacklist = admit(list);
  const audit = localAudit({ ...local, objects, blacklist, settings });
  const show = progress();
  let refused = false;
  try {
    for await (const input of inputs(files, options.data)) {
      const named = admit(input);
      // A folder may hold the list beside the files.
      if (named.name === blacklist.name && !files.includes(input.name)) continue;
      const generation = (await objects.stat(named))?.generation ?? "";
      const result = await audit({ ...named, generation }, (records) =>
        show(() => `${input.name}: ${counted(records, "record")}`),
      );
      if (result.status === "audited") {
        await tellVerdicts(input.name, result, settings);
      } else {
        warn(`${input.name} was refused: ${result.reason}${flagFor(result)}`);
        refused = true;
      }
    }
  } finally {
    await local.database.release();
  }
  return refused ? 1 : 0;
}

async function findBlacklist(path: string): Promise<Input | undefined> {
  for await (const input of inputs([path])) {
    if (path === "-" || input.name === path) return input;
    throw new UsageError(`--blacklist takes one file, and ${path} is a folder`);
  }
  return undefined;
}

/**
 * A store that also holds the inputs, each under its full path. What came through a pipe goes by
 * the pipe's name and not its copy's, so that the same bytes again are the same run.
 */
function withInputs(store: ObjectStore): {
  objects: ObjectStore;
  admit: (input: Input) => ObjectName;
} {
  const places = new Map<string, ObjectName>();
  const real = (object: ObjectName): ObjectName =>
    object.bucket === GIVEN ? { ...object, ...places.get(object.name) } : object;
  return {
    objects: {
      ...store,
      stat: (object) => store.stat(real(object)),
      read: (object) => store.read(real(object)),
      locate: (object) => (object.bucket === GIVEN ? object.name : store.locate(object)),
    },
    admit(input) {
      const path = resolve(input.path);
      const name = input.name === input.path ? path : input.name;
      places.set(name, { bucket: dirname(path), name: basename(path) });
      return { bucket: GIVEN, name };
    },
  };
}
