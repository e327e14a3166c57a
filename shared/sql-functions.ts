import { type JsonValue, query } from "jsonpath-rfc9535";
import { messageOf, UsageError } from "./errors.ts";

// These also run inside BigQuery, where there is nothing of Node's.

/** The values that an RFC 9535 path selects, such as `$..PSET..Identifier_Code_Bank_Code`. */
export function jsonPath(document: unknown, path: string): unknown[] {
  try {
    return query(plainCopy(document) as JsonValue, path);
  } catch (error) {
    const hint = /\.\d/.test(path) ? " Write a name that starts with a digit as ['50K']." : "";
    throw new UsageError(`json_path cannot read the path ${path}: ${messageOf(error)}${hint}`);
  }
}

/**
 * Every occurrence of a field, at any depth, as its components with its full `tag` and any
 * `qualifier`. `50` means every option, as does the standard's `50a`; `50K` means that one only.
 */
export function mtFields(document: unknown, tag: string): unknown[] {
  const wanted = tagPattern(tag);
  const search = (part: unknown): object[] => {
    if (Array.isArray(part)) return part.flatMap(search);
    return membersOf(part).flatMap(([name, value]) =>
      wanted.test(name) ? occurrences(value, { tag: name }) : search(value),
    );
  };
  return search(document);
}

/** The library passes silently over an object that is not plain, as one made by BigQuery may be. */
function plainCopy(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(plainCopy);
  if (!isObject(part)) return part;
  return Object.fromEntries(membersOf(part).map(([name, value]) => [name, plainCopy(value)]));
}

function tagPattern(tag: string): RegExp {
  const anyOption = /^(\d\d)a?$/.exec(tag);
  if (anyOption) return new RegExp(`^${anyOption[1]}[A-Z]?$`);
  if (/^(?:\d\d[A-Z\d]|[A-Z]{2,3})$/i.test(tag)) return new RegExp(`^${tag.toUpperCase()}$`);
  throw new UsageError(`mt_fields takes a tag such as '50' or '50K', not '${tag}'`);
}

function occurrences(field: unknown, label: { tag: string; qualifier?: string }): object[] {
  if (Array.isArray(field)) return field.flatMap((occurrence) => occurrences(occurrence, label));
  if (!isObject(field)) return [{ ...label, value: field }];
  const members = membersOf(field);
  const isGeneric = members.length > 0 && members.every(([, value]) => isListOfObjects(value));
  if (!isGeneric) return [{ ...label, ...field }];
  return members.flatMap(([qualifier, value]) => occurrences(value, { ...label, qualifier }));
}

/** In the order of their names: BigQuery keeps no other, and both warehouses should agree. */
function membersOf(part: unknown): [string, unknown][] {
  return isObject(part) ? Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)) : [];
}

function isListOfObjects(value: unknown): boolean {
  return Array.isArray(value) && value.every(isObject);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
