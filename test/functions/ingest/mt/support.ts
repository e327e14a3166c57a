import { findMtMessage, parseMt } from "../../../../functions/ingest/mt/index.ts";
import { InputError } from "../../../../shared/errors.ts";

export const headers = (type, user = "") =>
  `{1:F01WESRDEHBAXXX0001000002}{2:I${type}VECHNL2UXXXXN}${user && `{3:${user}}`}`;

export const fin = (type, ...lines) => `${headers(type)}{4:\n${lines.join("\n")}\n-}`;

/** A statement with no envelope and no closing dash, around these lines. */
export const statement = (...lines) =>
  [":20:S1", ":25:0042", ":28C:1/1", ":60F:C260101EUR5,", ...lines, ":62F:C260102EUR5,"].join("\n");

export const read = (text) => parseMt(text).document;

/** The components of one field, in a message that has no other. */
export function field(tag, text) {
  const value = read(fin("199", `:${tag}:${text}`)).block4.Other[tag];
  return Array.isArray(value) ? value[0] : Object.values(value)[0][0];
}

export function spans(text, final = true) {
  const found = [];
  for (
    let span = findMtMessage(text, 0, final);
    span;
    span = findMtMessage(text, span.end, final)
  ) {
    found.push(span);
  }
  return found;
}

/** A message's document, or the InputError that it fails with. */
export function outcome(text) {
  try {
    return read(text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export const outcomes = (text) =>
  spans(text).map(({ start, end }) => outcome(text.slice(start, end)));

/** Each message of a payload as its type, or as its error code. */
export const summary = (text) => outcomes(text).map((each) => each.message_type ?? each.code);

/** Every field of a block 4, with its path and its qualifier. */
export function fieldsIn(sequence, path = []) {
  return Object.entries(sequence).flatMap(([key, value]) => {
    if (key === "Other") return fieldsIn(value, path);
    if (!/^(?:\d|NS$)/.test(key)) {
      return value.flatMap((each, index) => fieldsIn(each, [...path, `${key}[${index}]`]));
    }
    const lists = Array.isArray(value) ? [[undefined, value]] : Object.entries(value);
    return lists.flatMap(([qualifier, list]) =>
      list.map((components) => ({ path: path.join("."), tag: key, qualifier, components })),
    );
  });
}
