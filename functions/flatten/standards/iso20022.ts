import type { ColumnType } from "../../../shared/tables.ts";
import { LEAF_TYPES } from "./iso20022-leaves.ts";

const TYPES = new Map(
  Object.entries(LEAF_TYPES).flatMap(([type, leaves]) =>
    (leaves.match(/\S+/g) ?? []).map((leaf) => [leaf, type as ColumnType] as const),
  ),
);

/** Supplementary data follows a schema of its own, in which a name may mean anything. */
const SUPPLEMENTS = new Set(["Envlp", "XtnsnEnvlp"]);

/** Repeating leaves that continue one text, as against lists of codes or identifiers. */
const TEXT_LINES = new Set([
  "AddtlCxlRsnInf",
  "AddtlInf",
  "AddtlNtryInf",
  "AddtlRjctRsnInf",
  "AddtlRmtInf",
  "AddtlStsRsnInf",
  "AdrLine",
  "Ustrd",
]);

/** The type of the leaf at these keys from the document's root, array positions left out. */
export function isoType(keys: readonly string[]): ColumnType {
  const inMessage = keys[0] === "Document" || keys[0] === "AppHdr";
  if (!inMessage || keys.some((key) => SUPPLEMENTS.has(key))) return "STRING";
  // The text of an element with attributes has the element's type.
  const [parent, leaf = ""] = keys.at(-1) === "value" ? keys.slice(-3) : keys.slice(-2);
  return TYPES.get(`${parent}/${leaf}`) ?? TYPES.get(leaf) ?? "STRING";
}

/** Whether an array of strings at these keys is the lines of one text. */
export function isIsoTextLines(keys: readonly string[]): boolean {
  return TEXT_LINES.has(keys.at(-1) ?? "");
}
