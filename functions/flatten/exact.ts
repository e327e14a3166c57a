import { InputError } from "../../shared/errors.ts";
import { isNumber, type Json, JsonNumber, type JsonObject } from "../../shared/json.ts";
import { MAX_DEPTH } from "../../shared/limits.ts";

/** A caller's own value as JSON. What JSON.stringify would drop or turn into null is refused. */
export function exactJson(given: unknown, path = "$", depth = 1): Json {
  if (isNumber(given)) return given;
  const value = given instanceof Uint8Array ? given : (Object(given).toJSON?.() ?? given);
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint" || Number.isFinite(value)) return new JsonNumber(String(value));
  if (depth > MAX_DEPTH) {
    throw new InputError(
      "too_deep",
      `the object passes the limit of ${MAX_DEPTH} levels of nesting`,
    );
  }
  if (Array.isArray(value)) {
    return Array.from(value, (item, at) => exactJson(item, `${path}[${at}]`, depth + 1));
  }
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new InputError("not_a_document", `JSON has no value like the one at ${path}`);
  }
  const object: JsonObject = Object.create(null);
  for (const [key, member] of Object.entries(value)) {
    object[key] = exactJson(member, `${path}.${key}`, depth + 1);
  }
  return object;
}
