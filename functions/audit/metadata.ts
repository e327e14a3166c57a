import { InputError, UsageError } from "../../shared/errors.ts";
import type { StoredObject } from "../../shared/ports.ts";
import { checkSettings, READING_SETTINGS, type ReadingSettings } from "./reading.ts";

/** The settings that are asked for one file, not yet checked: the uploader's outrank ours. */
export function askedFor(
  usual: ReadingSettings,
  { metadata }: StoredObject,
): Record<string, string | undefined> {
  const stated = new Map(
    Object.entries(metadata).map(([key, text]) => [key.toLowerCase().replace("-", "_"), text]),
  );
  return Object.fromEntries(
    READING_SETTINGS.map((name) => [name, stated.get(name) || usual[name]]),
  );
}

export function withMetadata(usual: ReadingSettings, upload: StoredObject): ReadingSettings {
  try {
    return checkSettings(askedFor(usual, upload));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new InputError("invalid_metadata", `in the object's metadata, ${error.message}`);
  }
}
