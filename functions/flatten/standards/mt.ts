import type { ColumnType } from "../../../shared/tables.ts";

/** A component's name settles its type in every field. Counts stay text, with their zeros. */
const TYPES: readonly (readonly [ColumnType, RegExp])[] = [
  ["DATE", /^(?:Date(?:_\d|_\w*Session_\w+)?|(?:Value|Entry|Start|End|Period|Input|Output)_Date)$/],
  ["TIME", /^(?:Time(?:_\d|_Indication|_(?:Last|Message|Session)_\w+)?)$/],
  ["TIME", /^(?:Start|End|Input|Output|Delta)_Time$/],
  ["NUMERIC", /^(?:Amount|Balance|Quantity)(?:_\d|_Rate|_of_Digital_Tokens)?$/],
  ["NUMERIC", /^(?:Adjustment_Factor|Index_Points|Price|Rate|Weight)$/],
];

/** A sequence's name never begins with a digit. */
const TAG = /^(?:\d\d[0-9A-Za-z]?|NS)$/;

/** The type of the leaf at these keys from the document's root, array positions left out. */
export function mtType(keys: readonly string[]): ColumnType {
  const name = keys.at(-1) ?? "";
  return TYPES.find(([, names]) => names.test(name))?.[0] ?? "STRING";
}

/** Whether an array at these keys holds the occurrences of a field, not those of a sequence. */
export function isMtField(keys: readonly string[]): boolean {
  const [outer = "", last = ""] = keys.slice(-2);
  // Under a tag there are only its qualifiers, and the lists among its components.
  return TAG.test(last) || TAG.test(outer);
}
