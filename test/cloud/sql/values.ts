// Cells between the warehouse port's form (see shared/ports.ts) and ZetaSQL's ValueProto.

const DAY_MS = 86_400_000;
const NUMERIC_DECIMALS = 9;
const NUMERIC_BITS = 128;

const KINDS = { INTEGER: "INT64", FLOAT: "DOUBLE", BOOLEAN: "BOOL" };
export const zetaType = (type) => ({ typeKind: `TYPE_${KINDS[type] ?? type}` });

const TO_CELL = {
  STRING: (text) => ({ stringValue: text }),
  BYTES: (base64) => ({ bytesValue: Buffer.from(base64, "base64") }),
  INTEGER: (number) => ({ int64Value: String(number) }),
  FLOAT: (number) => ({ doubleValue: number }),
  BOOLEAN: (truth) => ({ boolValue: truth }),
  JSON: (text) => ({ jsonValue: text }),
  DATE: (text) => ({ dateValue: Date.parse(text) / DAY_MS }),
  NUMERIC(text) {
    const [whole, fraction = ""] = text.split(".");
    const scaled = BigInt.asUintN(
      NUMERIC_BITS,
      BigInt(whole + fraction.padEnd(NUMERIC_DECIMALS, "0")),
    );
    const hex = scaled.toString(16).padStart(NUMERIC_BITS / 4, "0");
    return { numericValue: Buffer.from(hex, "hex").reverse() };
  },
  TIME(text) {
    const [hour, minute, second] = text.slice(0, 8).split(":").map(BigInt);
    const packed = (((hour << 12n) | (minute << 6n) | second) << 30n) | BigInt(nanosOf(text));
    return { timeValue: String(packed) };
  },
  TIMESTAMP: (text) => ({
    timestampValue: { seconds: Math.floor(Date.parse(text) / 1000), nanos: nanosOf(text) },
  }),
};

const nanosOf = (text) => Number((/\.(\d+)/.exec(text)?.[1] ?? "").padEnd(9, "0"));

export const toCell = (type, value) => ((value ?? null) === null ? {} : TO_CELL[type](value));

const FROM_CELL = {
  stringValue: String,
  boolValue: Boolean,
  int64Value: String,
  doubleValue: (number) => number,
  bytesValue: (bytes) => bytes.toString("base64"),
  jsonValue: (text) => JSON.parse(text),
  dateValue: (days) => new Date(days * DAY_MS).toISOString().slice(0, 10),
  arrayValue: ({ element }) => element.map(fromCell),
  structValue: ({ field }) => field.map(fromCell),
  numericValue(bytes) {
    const unsigned = BigInt(`0x${Buffer.from(bytes).reverse().toString("hex")}`);
    return decimalText(BigInt.asIntN(bytes.length * 8, unsigned), NUMERIC_DECIMALS);
  },
  timeValue(value) {
    const packed = BigInt(String(value));
    const [hour, minute, second] = [42n, 36n, 30n].map((shift) => Number((packed >> shift) & 63n));
    return timeText((hour * 3600 + minute * 60 + second) * 1e6 + Number(packed % 2n ** 30n) / 1000);
  },
  datetimeValue({ bitFieldDatetimeSeconds, nanos }) {
    const packed = BigInt(String(bitFieldDatetimeSeconds));
    const bits = (from, count) => Number(BigInt.asUintN(count, packed >> BigInt(from)));
    const day = Date.UTC(bits(26, 14), bits(22, 4) - 1, bits(17, 5));
    const seconds = day / 1000 + bits(12, 5) * 3600 + bits(6, 6) * 60 + bits(0, 6);
    return FROM_CELL.timestampValue({ seconds, nanos });
  },
  timestampValue: ({ seconds, nanos }) =>
    instantText(BigInt(String(seconds)) * 1_000_000n + BigInt(nanos / 1000)),
};

/** A cell as a value to compare: exact numbers are their shortest text, and JSON is parsed. */
export const fromCell = (cell) => (cell.value ? FROM_CELL[cell.value](cell[cell.value]) : null);

export function decimalText(scaled, decimals) {
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return `${scaled < 0n ? "-" : ""}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

export function instantText(microseconds) {
  const rest = ((microseconds % 1000n) + 1000n) % 1000n;
  const time = new Date(Number((microseconds - rest) / 1000n)).toISOString();
  return time.replace("Z", `${String(rest).padStart(3, "0")}Z`);
}

export const timeText = (microseconds) => instantText(BigInt(microseconds)).slice(11, -1);
