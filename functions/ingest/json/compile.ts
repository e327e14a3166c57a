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
  const added = Object.entries(schemas).map(([name, schema]) =>
    blaming(name, () => {
      const Draft = draftOf(schema);
      const ajv = drafts.get(Draft) ?? newAjv(Draft);
      drafts.set(Draft, ajv);
      // The draft is chosen, and ajv knows only one spelling of each one's address.
      const bare = Object(schema).$schema ? { ...Object(schema), $schema: undefined } : schema;
      ajv.addSchema(bare as AnySchema, name);
      return { name, ajv };
    }),
  );
  return new Map(
    added.map(({ name, ajv }) => [name, blaming(name, () => ajv.compile({ $ref: name }))]),
  );
}

function draftOf(schema: unknown): typeof Ajv {
  const declared = String(Object(schema).$schema);
  if (/draft-0[0-4]/.test(declared)) throw new Error("drafts 6, 7, 2019-09 and 2020-12 are read");
  if (declared.includes("2020-12")) return Ajv2020;
  return declared.includes("2019-09") ? Ajv2019 : Ajv;
}

function newAjv(Draft: typeof Ajv): Ajv {
  const ajv = formats.default(new Draft({ strict: false, logger: false, ownProperties: true }));
  // ajv divides doubles, and so finds 19.99 to be no multiple of 0.01.
  return ajv.removeKeyword("multipleOf").addKeyword({
    keyword: "multipleOf",
    type: "number",
    schemaType: "number",
    validate: isMultiple,
    errors: false,
    error: { message: ({ schema }) => `must be a multiple of ${schema}` },
  });
}

function isMultiple(step: number, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  const [a, b] = [decimalOf(value), decimalOf(step)];
  const shift = 10n ** BigInt(Math.abs(a.power - b.power));
  return a.power < b.power
    ? a.digits % (b.digits * shift) === 0n
    : (a.digits * shift) % b.digits === 0n;
}

/** The shortest decimal that gives this double, as its digits times a power of ten. */
function decimalOf(value: number): { digits: bigint; power: number } {
  const [, whole, fraction = "", power] = /^-?(\d)\.?(\d*)e(.*)/.exec(value.toExponential()) ?? [];
  return { digits: BigInt(whole + fraction), power: Number(power) - fraction.length };
}
