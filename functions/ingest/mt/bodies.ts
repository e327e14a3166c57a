import type { Parts } from "../../../shared/documents.ts";
import { readBlock4 } from "./block4.ts";
import type { Layout } from "./layouts.ts";
import type { Field } from "./text-block.ts";
import type { Warnings } from "./warnings.ts";

const STATEMENT_LINE = "61";
const CLOSING_DASH = /\n-$/;

/**
 * Block 4, and one more like it for each further statement that a bank has put in the same message.
 * Read as one, they would give every entry to the first account.
 */
export function readBodies(
  message: string,
  fields: readonly Field[],
  layout: Layout | undefined,
  warnings: Warnings,
): Parts[] {
  const bodies = layout?.tags.has(STATEMENT_LINE) ? splitStatements(fields) : [fields];
  return bodies.map((body) => readBlock4(message, body, layout, warnings));
}

/** Another statement begins with a second account, or with the references just before that. */
function splitStatements(fields: readonly Field[]): Field[][] {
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
