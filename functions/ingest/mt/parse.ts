import { InputError, positionAt } from "../../../shared/errors.ts";
import type { Reading } from "../format.ts";
import { skipPadding } from "../padding.ts";
import { matchesAt } from "../scanning.ts";
import { scanBareStatement } from "./bare-statements.ts";
import { type Message, readBareStatement, readFinMessage } from "./document.ts";
import { type Envelope, opensBlock, scanAttached, scanEnvelope } from "./envelope.ts";

/** A message pasted into a document or a program may have every line indented. */
const INDENT = /\n[ \t]+(?=:\d\d)/y;

/** Reads one message: a FIN message with what is attached to it, or a statement with no envelope. */
export function parseMt(raw: string): Reading {
  // A file converted twice has two CRs before each LF.
  const text = raw.includes("\r") ? raw.replace(/\r\r?\n|\r/g, "\n") : raw;
  const start = skipPadding(text, 0);
  const { document, reference } = opensBlock(text, start) ? fin(text, start) : bare(text, start);
  return { raw, document, reference };
}

function fin(text: string, start: number): Message {
  const envelope = closed(text, scanEnvelope(text, start));
  const body = envelope.blocks.find(({ id }) => id === "4");
  if (body && matchesAt(INDENT, text, body.start)) {
    const indent = text.slice(body.start, INDENT.lastIndex);
    return fin(text.replaceAll(indent, "\n"), text.indexOf("{"));
  }
  const attached = scanAttached(text, envelope);
  expectEnd(text, (attached ? closed(text, attached) : envelope).end);
  return readFinMessage(text, envelope, attached);
}

function bare(text: string, start: number): Message {
  const statement = scanBareStatement(text, start);
  if (!statement) {
    const reason = "this is not a SWIFT MT message or statement, ISO 20022 XML or JSON";
    throw new InputError("unknown_format", reason, positionAt(text, start));
  }
  expectEnd(text, statement.end);
  return readBareStatement(text, start, statement);
}

function closed(text: string, envelope: Envelope): Envelope {
  const { unclosed, end } = envelope;
  if (!unclosed) return envelope;
  const closing = unclosed === "4" && text[end + 3] !== "{" ? "-}" : "}";
  const reason = `block ${unclosed} opens here, and its closing ${closing} is missing`;
  throw new InputError("unclosed_block", reason, positionAt(text, end));
}

function expectEnd(text: string, end: number): void {
  const rest = skipPadding(text, end);
  if (rest >= text.length) return;
  throw new InputError("trailing_text", "more follows the message's end", positionAt(text, rest));
}
