import SCHEMA from "./provider-schema.json" with { type: "json" };

// There, an attribute is like "optional list of string" or "required string: ONE TWO", and a
// block is ["optional block", its fields], or "blocks" where it may repeat.

const LIST = 2;
const ERROR = 1;

/** The schemas in the form that Terraform asks of a provider. */
export function protocolSchemas() {
  const convert = (types) =>
    mapValues(types, (fields) => ({ block: protocolBlock({ ...fields, id: "computed string" }) }));
  return {
    provider: { block: {} },
    resource: convert(SCHEMA.resource),
    data: convert(SCHEMA.data),
  };
}

function protocolBlock(fields) {
  const attributes = [];
  const blocks = [];
  for (const [name, field] of Object.entries(fields)) {
    if (Array.isArray(field)) {
      const least = field[0].startsWith("required") ? 1 : 0;
      const most = field[0].endsWith("blocks") ? 0 : 1;
      blocks.push({ name, block: protocolBlock(field[1]), nesting: LIST, least, most });
    } else {
      const [need, type, , element] = field.split(":")[0].split(" ");
      const typeJson = JSON.stringify(element ? [type, element] : type);
      attributes.push({ name, type: Buffer.from(typeJson), [need]: true });
    }
  }
  return { attributes, blocks };
}

export const fieldsOf = (type) => ({
  ...(SCHEMA.resource[type] ?? SCHEMA.data[type]),
  id: "computed string",
});

/** A copy of a resource's values, with each attribute at any depth put through `change`. */
export function mapAttributes(fields, values, change) {
  return mapValues(fields, (field, name) => {
    const value = values[name];
    if (!Array.isArray(field)) return change(value, field, name);
    return Array.isArray(value) ? value.map((one) => mapAttributes(field[1], one, change)) : value;
  });
}

/** What Terraform leaves to the provider: values outside the choices that an argument has. */
export function wrongChoices(type, values) {
  const diagnostics = [];
  mapAttributes(fieldsOf(type), values, (value, field, name) => {
    const choices = field.split(": ")[1]?.split(" ");
    if (choices && typeof value === "string" && !choices.includes(value)) {
      diagnostics.push({ severity: ERROR, summary: `${name} cannot be ${value}` });
    }
  });
  return diagnostics;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
