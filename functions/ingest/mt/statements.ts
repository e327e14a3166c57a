// What a statement's fields say of it, where no header does.
import type { Field } from "./text-block.ts";

const CLOSING_DASH = /\n-$/;

/** The kind of statement that the bank's header names, else the kind that has these tags. */
export function statementType(header: string, tags: readonly string[]): string | undefined {
  const has = (number: string): boolean => tags.some((tag) => tag.startsWith(number));
  if (!has("25") || !(has("60") || has("61") || has("62") || has("34F"))) return undefined;
  const named = /^(?::|MT ?)?(94[012]|950)(?::| \d\d)? *$/m.exec(header)?.[1];
  if (named) return named;
  if (has("34F") || !(has("60") || has("62"))) return "942";
  return !has("61") && (has("90") || !has("60")) ? "941" : "940";
}

/**
 * Some banks put several statements in one message. Read as one, they would give every entry to
 * the first account. The next begins with another account, or with the references just before it.
 */
export function splitStatements(fields: readonly Field[]): Field[][] {
  let current: Field[] = [];
  const statements = [current];
  let hasContent = false;
  for (const field of fields) {
    const { name } = field.tag;
    if (hasContent && name.startsWith("25")) {
      const opening = current.splice(
        current.findLastIndex(({ tag }) => !isReference(tag.name)) + 1,
      );
      const last = current.pop() as Field;
      current.push({ ...last, text: last.text.replace(CLOSING_DASH, "") });
      current = opening;
      statements.push(current);
      hasContent = false;
    }
    hasContent ||= name.startsWith("6");
    current.push(field);
  }
  return statements;
}

function isReference(tag: string): boolean {
  return tag === "20" || tag === "21";
}
