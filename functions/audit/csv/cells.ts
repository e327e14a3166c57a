/** A cell without the spaces and invisible characters around it. */
export function trimmed(cell: string): string {
  if (isTight(cell)) return cell;
  let start = 0;
  let end = cell.length;
  while (start < end && isPadding(cell, start)) start++;
  while (end > start && isPadding(cell, end - 1)) end--;
  return cell.slice(start, end);
}

/** Whether a cell begins and ends with visible ASCII. Nearly all do, and need no trimming. */
export function isTight(cell: string): boolean {
  if (cell === "") return true;
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  return first > 0x20 && first < 0x7f && last > 0x20 && last < 0x7f;
}

function isPadding(cell: string, at: number): boolean {
  const code = cell.charCodeAt(at);
  return code <= 0x20 || (code >= 0x7f && /[\s\p{Cc}\p{Cf}]/u.test(cell.charAt(at)));
}

export function isBlank(cell: string): boolean {
  return trimmed(cell) === "";
}

/** Full-width characters and no-break spaces as ASCII. Not NFKC, which would make 5² into 52. */
export function narrowed(cell: string): string {
  return cell.replace(/[\u00a0\u202f\u3000！-～]/g, (wide) => wide.normalize("NFKC"));
}
