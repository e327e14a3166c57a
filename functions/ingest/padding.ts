// What may stand between the messages of a file, and is no part of any.

/** A byte-order mark, decoded or as its UTF-8 bytes. */
export const BOM = "\ufeff|\xef\xbb\xbf";

const RJE_SEPARATOR = 0x24;

/** Blanks and line ends, and the control characters that frame DOS-PCC and end old files. */
const isBlank = (code: number): boolean => code <= 0x20;

/** Where the next thing that may be a message begins. */
export function skipPadding(text: string, from: number): number {
  let at = from;
  for (;;) {
    const code = text.charCodeAt(at);
    if (isBlank(code) || code === RJE_SEPARATOR || code === 0xfeff) at++;
    else if (code === 0xef && text.startsWith("\xbb\xbf", at + 1)) at += 3;
    else return at;
  }
}

/** Where the text before `to` ends, without the padding that leads up to the next message. */
export function endOfText(text: string, from: number, to: number): number {
  let end = to;
  while (end > from + 1) {
    const code = text.charCodeAt(end - 1);
    const separator = code === RJE_SEPARATOR && /[\r\n}]/.test(text.charAt(end - 2));
    if (isBlank(code) || separator || code === 0xfeff) end--;
    else if (end - 3 > from && text.endsWith("\xef\xbb\xbf", end)) end -= 3;
    else break;
  }
  return end;
}
