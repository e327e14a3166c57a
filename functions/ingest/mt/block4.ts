import type { Parts } from "../../../shared/documents.ts";
import { InputError, positionAt } from "../../../shared/errors.ts";
import { type Components, readComponents } from "./components.ts";
import type { Layout } from "./layouts.ts";
import { describeParty } from "./party.ts";
import { append, groupFields, type Trouble } from "./sequences.ts";
import { type Field, PROPRIETARY, splitFields } from "./text-block.ts";
import { Warnings } from "./warnings.ts";

const QUALIFIER = /^\s*:([A-Z0-9]{4})\b/;

/** `message` is the text that the fields' positions refer to. */
export function readBlock4(
  message: string,
  fields: readonly Field[],
  layout: Layout | undefined,
  warnings: Warnings,
): Parts {
  const fieldAt = (index: number): Field => fields[index] as Field;
  const trouble: Trouble = {
    warn: (index, problem) => {
      warnings.add(`${fieldAt(index).tag.name} (field ${index + 1}) ${problem}`);
    },
    fail: (index, code, problem) => {
      const { tag, at } = fieldAt(index);
      throw new InputError(code, `${tag.name} ${problem}`, positionAt(message, at));
    },
  };
  let current = 0;
  const report = (problem: string): void => trouble.warn(current, problem);
  const store = (index: number, into: Parts): void => {
    current = index;
    const field = fieldAt(index);
    const values = readField(field, report);
    const { name, generic } = field.tag;
    if (generic) {
      into[name] ??= {};
      append(into[name] as Parts, QUALIFIER.exec(field.text)?.[1] ?? "unqualified", values);
    } else append(into, name, values);
  };
  return groupFields(fields, layout, store, trouble);
}

function readField({ tag, text }: Field, report: (problem: string) => void): Parts {
  if (!tag.format) {
    report("is not a field of the standard");
    return { Unparsed: text };
  }
  const values = readComponents(tag.format, text, report);
  if (tag.party) describeParty(tag.name, values);
  return tag.name === PROPRIETARY ? withQuotedFields(values, text) : values;
}

/** The text is its sender's own affair, so nothing in it is warned of or fails the message. */
function withQuotedFields(values: Components, text: string): Parts {
  const fields = splitFields(text, 0).fields.filter(({ tag }) => tag.name !== PROPRIETARY);
  if (fields.length === 0) return values;
  try {
    return { ...values, quoted: readBlock4(text, fields, undefined, new Warnings()) };
  } catch (error) {
    if (error instanceof InputError) return values;
    throw error;
  }
}
