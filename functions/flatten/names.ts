import { sha256 } from "../../shared/hash.ts";

const MAX_NAME_LENGTH = 300;
// BigQuery's reserved prefixes, and the one name that a JavaScript row cannot hold.
const RESERVED =
  /^(?:_TABLE_|_FILE_|_PARTITION|_ROW_TIMESTAMP|__ROOT__|_COLIDENTIFIER|_CHANGE_(?:SEQUENCE_NUMBER|TYPE|TIMESTAMP)|_field_|__proto__$)/i;

/**
 * The words joined by `_`, as a name that BigQuery takes without backticks. If another column
 * has that name, in any case, a hash of the label is added.
 */
export function columnName(
  words: readonly string[],
  label: string,
  isTaken: (lowerCaseName: string) => boolean,
): string {
  const plain = legal(words.join("_"));
  // A word in another script leaves only underscores, which whatever came first would take.
  const isLegible = !words.some((word) => /\p{L}/u.test(word) && /^_+$/.test(legal(word)));
  if (isLegible && plain.length <= MAX_NAME_LENGTH && !isTaken(plain.toLowerCase())) return plain;
  for (let attempt = 0; ; attempt++) {
    const hash = sha256(`${attempt}${label}`).slice(0, 6);
    const name = legal(`${plain.slice(0, MAX_NAME_LENGTH - hash.length - 2)}_${hash}`);
    if (!isTaken(name.toLowerCase())) return name;
  }
}

function legal(text: string): string {
  const unaccented = text.normalize("NFKD").replace(/\p{M}/gu, "");
  const name = unaccented.replace(/\W/gu, "_").replace(/^(?=\d|$)/, "_");
  return RESERVED.test(name) ? `x${name}` : name;
}
