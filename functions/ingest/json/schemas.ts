import type { ErrorObject, ValidateFunction } from "ajv";
import { InputError } from "../../../shared/errors.ts";

/** Throws an InputError unless the event fits the named schema, or else the default one. */
export type CheckEvent = (event: string, schemaName: string | undefined) => void;

export async function compileSchemas(
  schemas: Readonly<Record<string, unknown>>,
): Promise<CheckEvent> {
  // Loading ajv would slow every cold start, also where there is nothing to check.
  const validators =
    Object.keys(schemas).length === 0
      ? new Map<string, ValidateFunction>()
      : (await import("./compile.ts")).compile(schemas);
  return (event, schemaName) => {
    const name = schemaName ?? "default";
    const validate = validators.get(name);
    if (!validate && schemaName !== undefined) {
      throw new InputError("unknown_schema", `event_schemas has no schema named "${schemaName}"`);
    }
    if (!validate || validate(JSON.parse(event))) return;
    const problems = new Set(validate.errors?.map(describe));
    const reason = `the event does not fit the schema "${name}": ${[...problems].join("; ")}`;
    throw new InputError("schema_violation", reason);
  };
}

function describe({ instancePath, params, message }: ErrorObject): string {
  if (params.missingProperty) return `${instancePath}/${params.missingProperty} is missing`;
  const extra = params.additionalProperty ?? params.unevaluatedProperty;
  if (extra) return `${instancePath}/${extra} is not allowed`;
  return `${instancePath || "the event"} ${message}`;
}
