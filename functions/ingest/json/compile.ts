import { Ajv, type AnySchema, type ValidateFunction } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { messageOf, UsageError } from "../../../shared/errors.ts";

export function compile(schemas: Readonly<Record<string, unknown>>): Map<string, ValidateFunction> {
  const drafts = new Map<typeof Ajv, Ajv>();
  const blaming = <Result>(name: string, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new UsageError(`the event schema "${name}" is not usable: ${messageOf(error)}`);
    }
  };
  // All are added before any is compiled, so that they can refer to each other.
  const added = Object.entries(schemas).map(([name, schema]) => {
    const Draft = draftOf(schema);
    const ajv =
      drafts.get(Draft) ??
      formats.default(new Draft({ strict: false, logger: false, ownProperties: true }));
    drafts.set(Draft, ajv);
    blaming(name, () => ajv.addSchema(schema as AnySchema, name));
    return { name, ajv };
  });
  return new Map(
    added.map(({ name, ajv }) => [name, blaming(name, () => ajv.compile({ $ref: name }))]),
  );
}

function draftOf(schema: unknown): typeof Ajv {
  const declared = String((schema as { $schema?: unknown } | null)?.$schema);
  if (declared.includes("2020-12")) return Ajv2020;
  return declared.includes("2019-09") ? Ajv2019 : Ajv;
}
