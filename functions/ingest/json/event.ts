import { InputError } from "../../../shared/errors.ts";
import { isJsonObject, type JsonObject, parseJson, stringifyJson } from "../../../shared/json.ts";

const EXACT_DIGITS = 15;

export function parseEvent(text: string): JsonObject {
  if (text === "") throw new InputError("invalid_json", "the array is cut off before its ]");
  const event = parseJson(text);
  if (isJsonObject(event)) return event;
  throw new InputError("not_an_event", "an event must be a JSON object");
}

/** For a JSON column, where a number that BigQuery would round or refuse must be a string. */
export function jsonCell(value: JsonObject): string {
  return stringifyJson(value, (number) => (survives(number) ? number : `"${number}"`));
}

/** BigQuery's JSON holds 64-bit integers, and any other number as a double. */
function survives(number: string): boolean {
  if (/^-?\d{1,20}$/.test(number)) {
    return BigInt(number) >= -(2n ** 63n) && BigInt(number) < 2n ** 64n;
  }
  if (String(Number(number)) === number) return true;
  const [, digits = "", exponent = "0"] = /^-?([\d.]+)(?:e(.*))?$/i.exec(number) ?? [];
  return digits.replace(".", "").length <= EXACT_DIGITS && Math.abs(Number(exponent)) < 290;
}
