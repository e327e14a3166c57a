import { InputError } from "../../../shared/errors.ts";
import { sizeName } from "../../../shared/limits.ts";

export const MAX_RECORD_BYTES = 1024 * 1024;
/** Far below the record limit, so only a line that spans pieces can pass it. */
const PIECE_BYTES = 32 * 1024;
const LF = 0x0a;
const CR = 0x0d;

/** Cuts bytes into blocks of whole lines, which can be decoded one by one. */
export async function* lineBlocks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  let afterCr = false;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      // The CR of a CRLF that was cut in two has ended the line already.
      const piece: Buffer = chunk.subarray(
        at + Number(afterCr && chunk[at] === LF),
        at + PIECE_BYTES,
      );
      afterCr = piece.at(-1) === CR;
      if (heldBytes + firstLineLength(piece) > MAX_RECORD_BYTES) {
        const limit = sizeName(MAX_RECORD_BYTES);
        throw new InputError("record_too_long", `the line passes the limit of ${limit} a record`);
      }
      const end = Math.max(piece.lastIndexOf(LF), piece.lastIndexOf(CR)) + 1;
      if (end > 0) {
        yield Buffer.concat([...held, piece.subarray(0, end)]);
        held = [];
        heldBytes = 0;
      }
      held.push(piece.subarray(end));
      heldBytes += piece.length - end;
    }
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

function firstLineLength(piece: Buffer): number {
  const ends = [piece.indexOf(LF), piece.indexOf(CR)].filter((at) => at >= 0);
  return Math.min(...ends, piece.length);
}

/** The lines of a block, without their ends. */
export function linesOf(block: string): string[] {
  const lines = block.includes("\r") ? block.split(/\r\n?|\n/) : block.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}
