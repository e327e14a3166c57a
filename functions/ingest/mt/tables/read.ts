/** The entries of tables: `KEY KEY = text`, where an indented line continues the one above. */
export function readTables(...tables: string[]): Map<string, string> {
  const entries = new Map<string, string>();
  for (const entry of tables.flatMap((table) => table.trim().split(/\n(?! )/))) {
    const equals = entry.indexOf(" =");
    const text = entry.slice(equals + 2).trim();
    for (const key of entry.slice(0, equals).split(" ")) entries.set(key, text);
  }
  return entries;
}
