import { isEncoding } from "./decoding.ts";
import { messageOf, UsageError } from "./errors.ts";

interface Setting<Value> {
  readonly help: string;
  /** Reads the text, which is undefined when the setting is not given. Throws what is wrong. */
  readonly read: (text: string | undefined) => Value;
}
type Reader<Value> = (text: string) => Value;

const required = <Value>(read: Reader<Value>, help: string): Setting<Value> => ({
  help,
  read: (text) => (text === undefined ? wrong("is required") : read(text)),
});
const optional = <Value>(read: Reader<Value>, help: string): Setting<Value | undefined> => ({
  help,
  read: (text) => (text === undefined ? undefined : read(text)),
});
const usually = <Value>(usual: string, read: Reader<Value>, help: string): Setting<Value> => ({
  help: `${help} (default: ${usual})`,
  read: (text) => read(text ?? usual),
});

/** Each has one name: `date_order` in Terraform is `--date-order` and `DATE_ORDER`. */
export const SETTINGS = {
  project_id: required(String, "the Google Cloud project"),
  dataset: usually("wirehouse", matching(/^\w+$/, "a dataset's name"), "the BigQuery dataset"),
  bigquery_location: optional(String, "the dataset's location"),
  parsed_topic: required(String, "the topic between ingest and flatten"),
  work_bucket: required(String, "the bucket for staged data and reports"),
  blacklist_bucket: required(String, "the bucket that holds the blacklist"),
  blacklist_object: usually("blacklist.txt", String, "the blacklist's name in its bucket"),

  encoding: optional(encoding, "the code page of text that is not Unicode, such as windows-1250"),

  swiftflow_execution: usually(
    "disabled",
    oneOf("disabled", "nested", "test"),
    "disabled, nested (Swiftflow makes the document) or test (check the connection)",
  ),
  swiftflow_endpoint: optional(webAddress, "Swiftflow's base address"),
  swiftflow_token: optional(matching(/^[ -~]+$/, "printable ASCII"), "Swiftflow's bearer token"),
  swiftflow_timeout: usually("30", seconds, "seconds to wait for Swiftflow"),

  event_schemas: usually("{}", jsonObject, "JSON Schemas by name, as one JSON object"),
  state_key: usually("id", eventPath, "the path of an event's entity, for state_view"),
  state_time: usually("timestamp", eventPath, "the path of an event's time, for state_view"),

  explode: usually("product", oneOf("product", "stack"), "how lists become rows: product or stack"),
  schema_detection: usually(
    "wirehouse",
    oneOf("wirehouse", "bigquery"),
    "what types new columns: wirehouse or bigquery",
  ),

  decimal_mark: optional(oneOf("point", "comma"), "a CSV's decimal mark: point or comma"),
  date_order: optional(oneOf("dmy", "mdy", "ymd"), "a CSV's date order: dmy, mdy or ymd"),
  time_zone: usually("UTC", timeZone, "the zone of a CSV's times that state none"),
};

export type SettingName = keyof typeof SETTINGS;
export type Settings<Name extends SettingName> = {
  readonly [Key in Name]: ReturnType<(typeof SETTINGS)[Key]["read"]>;
};
export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads and checks settings from variables with their names in capitals. Empty means unset. */
export function readSettings<Name extends SettingName>(
  names: readonly Name[],
  environment: Environment,
): Settings<Name> {
  const entries = names.map((name) => {
    try {
      return [name, SETTINGS[name].read(environment[name.toUpperCase()] || undefined)];
    } catch (error) {
      throw new UsageError(`the setting ${name} ${messageOf(error)}`);
    }
  });
  return Object.fromEntries(entries) as Settings<Name>;
}

/** The same for the library, whose caller gives them by their own names. */
export function readGivenSettings<Name extends SettingName>(
  names: readonly Name[],
  given: Environment,
): Settings<Name> {
  const unknown = Object.keys(given).find((key) => !names.some((name) => name === key));
  if (unknown) throw new UsageError(`${unknown} is no setting: choose from ${names.join(", ")}`);
  const variables = names.map((name) => [name.toUpperCase(), given[name]]);
  return readSettings(names, Object.fromEntries(variables));
}

function wrong(problem: string): never {
  throw new Error(problem);
}

function oneOf<const Choice extends string>(...choices: Choice[]): Reader<Choice> {
  return (text) =>
    choices.find((choice) => choice === text.toLowerCase()) ??
    wrong(`must be one of ${choices.join(", ")}, not "${text}"`);
}

function matching(pattern: RegExp, what: string): Reader<string> {
  return (text) => (pattern.test(text) ? text : wrong(`must be ${what}`));
}

function encoding(text: string): string {
  return isEncoding(text) ? text.toLowerCase() : wrong(`names an unknown encoding, "${text}"`);
}

function webAddress(text: string): string {
  return /^https?:\/\//.test(text) && URL.canParse(text) ? text : wrong("must be an http(s) URL");
}

function seconds(text: string): number {
  const value = Number(text);
  return value > 0 && value <= 600 ? value : wrong("must be seconds, above 0 and up to 600");
}

function jsonObject(text: string): Readonly<Record<string, unknown>> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    wrong(`is not JSON: ${messageOf(error)}`);
  }
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? (value as Record<string, unknown>) : wrong("must be a JSON object");
}

/** Keys joined by dots, as JSONPath that both dialects read. It ends up in SQL, so no quotes. */
function eventPath(text: string): string {
  const keys = text.replace(/^\$\./, "").split(".");
  if (!keys.every((key) => /^[\p{L}\w @:-]+$/u.test(key)))
    wrong("must be a path such as Data.OrderId");
  return `$${keys.map((key) => `."${key}"`).join("")}`;
}

function timeZone(text: string): string {
  // Building a formatter costs tens of milliseconds, which the default need not pay.
  if (text === "UTC") return text;
  try {
    return new Intl.DateTimeFormat("en", { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    return wrong(`must be a zone such as Europe/Zurich, not "${text}"`);
  }
}
