import type { Parts } from "../../../shared/documents.ts";
import { InputError, positionAt } from "../../../shared/errors.ts";
import { type Components, readComponents } from "./components.ts";
import type { Layout } from "./layouts.ts";
import { describeParty } from "./party.ts";
import { append, type FieldReader, groupFields } from "./sequences.ts";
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
  return groupFields(fields, layout, new Reader(message, fields, warnings));
}

class Reader implements FieldReader {
  readonly #message: string;
  readonly #fields: readonly Field[];
  readonly #warnings: Warnings;

  constructor(message: string, fields: readonly Field[], warnings: Warnings) {
    this.#message = message;
    this.#fields = fields;
    this.#warnings = warnings;
  }

  store(index: number, into: Parts): void {
    const field = this.#fields[index] as Field;
    const problems: string[] = [];
    const values = readField(field, problems);
    for (const problem of problems) this.warn(index, problem);
    const { name, generic } = field.tag;
    if (generic) {
      into[name] ??= {};
      append(into[name] as Parts, QUALIFIER.exec(field.text)?.[1] ?? "unqualified", values);
    } else append(into, name, values);
  }

  warn(index: number, problem: string): void {
    this.#warnings.add(`${this.#fields[index]?.tag.name} (field ${index + 1}) ${problem}`);
  }

  fail(index: number, code: string, problem: string): never {
    const { tag, at } = this.#fields[index] as Field;
    throw new InputError(code, `${tag.name} ${problem}`, positionAt(this.#message, at));
  }
}

function readField({ tag, text }: Field, problems: string[]): Parts {
  if (!tag.format) {
    problems.push("is not a field of the standard");
    return { Unparsed: text };
  }
  const values = readComponents(tag.format, text, problems);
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
