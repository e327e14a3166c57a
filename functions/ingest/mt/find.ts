import type { FindMessage } from "../format.ts";
import { endOfText, skipPadding } from "../padding.ts";
import { search } from "../scanning.ts";
import { nextMessage, scanBareStatement } from "./bare-statements.ts";
import {
  BASIC_HEADER,
  type Envelope,
  LOOKAHEAD,
  opensBlock,
  scanAttached,
  scanEnvelope,
} from "./envelope.ts";

interface Extent {
  readonly end: number;
  /** How far the text was read to find the end. */
  readonly seen: number;
}

const NEXT_ENVELOPE = new RegExp(BASIC_HEADER, "g");

/** Finds FIN messages and bare statements, back to back or in an RJE or DOS-PCC file. */
export const findMtMessage: FindMessage = (text, from, final) => {
  const start = skipPadding(text, from);
  if (start >= text.length) return undefined;
  const { end, seen } = opensBlock(text, start)
    ? finMessage(text, start)
    : (scanBareStatement(text, start) ?? otherText(text, start));
  return final || seen + LOOKAHEAD <= text.length ? { start, end } : undefined;
};

function finMessage(text: string, start: number): Extent {
  const envelope = scanEnvelope(text, start);
  if (envelope.unclosed) return broken(text, envelope);
  const attached = scanAttached(text, envelope);
  if (attached?.unclosed) return { end: envelope.end, seen: broken(text, attached).seen };
  const { end } = attached ?? envelope;
  return { end, seen: end };
}

/** It runs to the next envelope, so that its own `:20:` is not taken for a statement. */
function broken(text: string, { start, end }: Envelope): Extent {
  const next = search(NEXT_ENVELOPE, text, end + 1);
  // The block that failed may have tried to enclose the next message, which was read to its end.
  const seen = search(NEXT_ENVELOPE, text, next + 1);
  return { end: endOfText(text, start, next), seen };
}

function otherText(text: string, start: number): Extent {
  let next = nextMessage(text, start);
  const damagedEnvelope = /\{[2-4]:/.test(text.slice(start, next));
  if (damagedEnvelope) next = search(NEXT_ENVELOPE, text, next);
  return { end: endOfText(text, start, next), seen: next };
}
