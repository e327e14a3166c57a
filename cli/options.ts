import { type Command, InvalidArgumentError, Option } from "commander";
import type { Attributes } from "../shared/ports.ts";
import { type Environment, SETTINGS, type SettingName } from "../shared/settings.ts";
import { toTimestamp } from "../shared/values.ts";

/** What every command is given, beside its own flags. */
export interface CommonOptions {
  /** The folder of the local warehouse. */
  readonly data: string;
  /** The process's variables, overlaid with the settings that were given as flags. */
  readonly environment: Environment;
}

export function settingFlag(name: SettingName): Option {
  const flag = new Option(`--${name.replaceAll("_", "-")} <value>`, SETTINGS[name].help);
  return flag.helpGroup("Settings (each is also a variable: --some-name is SOME_NAME):");
}

export function optionsOf<Options>(command: Command): Options {
  const flags = command.optsWithGlobals();
  const environment = { ...process.env };
  for (const name of Object.keys(SETTINGS) as SettingName[]) {
    environment[name.toUpperCase()] =
      flags[settingFlag(name).attributeName()] ?? environment[name.toUpperCase()];
  }
  return { ...flags, environment } as Options;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For a flag whose first value would otherwise be dropped without a word. */
export function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError("It may be given only once.");
}

export function attribute(text: string, earlier: Attributes = {}): Attributes {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...earlier, [name]: value };
}

export function wholeNumber(greatest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= greatest) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${greatest}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

/** A day, or a time of day in UTC unless it has a zone. */
export function instant(text: string): string {
  const [, day, time = "00:00", seconds = ":00", zone = "Z"] =
    /^(.{10})(?:[T ](\d\d:\d\d)(:[\d.]+)?(Z|[+-].+)?)?$/.exec(text) ?? [];
  const utc = toTimestamp(`${day}T${time}${seconds}${zone}`);
  if (utc) return utc;
  throw new InvalidArgumentError("Write it like 2026-03-01 or 2026-03-01T09:30:00Z.");
}
