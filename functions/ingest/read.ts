import { InputError } from "../../shared/errors.ts";
import { type Failure, type Source, textAndBytes } from "../../shared/failed-rows.ts";
import type { JsonObject } from "../../shared/json.ts";
import { MAX_PAYLOAD_BYTES, sizeName } from "../../shared/limits.ts";
import { decodePiece } from "./decode.ts";
import type { Reading } from "./format.ts";
import { parseIso20022 } from "./iso20022/index.ts";
import { parseEvent } from "./json/event.ts";
import { parseMt } from "./mt/index.ts";
import { type Content, type Piece, splitPayload } from "./split.ts";

export interface BankMessage extends Source, Reading {
  readonly line: number;
  readonly swiftflow?: JsonObject;
}
export interface Event extends Source {
  readonly line: number;
  readonly event: JsonObject;
}
export type Item = BankMessage | Event | Failure;

export interface ReadOptions {
  /** The id of the payload's message at this position, counted from 1. */
  readonly rowId: (position: number) => string;
  readonly encoding?: string | undefined;
  /** Throws an InputError for an event that is not wanted. */
  readonly checkEvent?: (raw: string) => void;
}

/** Reads a payload in batches. Every message in it comes out, read or as a failure. */
export async function* readPayload(content: Content, options: ReadOptions): AsyncGenerator<Item[]> {
  let position = 0;
  try {
    for await (const pieces of splitPayload(content)) {
      yield pieces.flatMap((piece) => readPiece(piece, options.rowId(++position), options));
    }
    if (position === 0) throw new InputError("empty_payload", "there is no message in it");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const whole = textAndBytes(await firstBytes(content));
    yield [{ rowId: options.rowId(position + 1), ...whole, error }];
  }
}

function readPiece(piece: Piece, rowId: string, options: ReadOptions): Item[] {
  const decoded = decodePiece(piece, options.encoding);
  const { raw, encoding, bytes, error: undecodable } = decoded;
  const { line } = piece.start;
  try {
    if (piece.bytes.length > MAX_PAYLOAD_BYTES) throw tooLarge(piece);
    if (undecodable) throw undecodable;
    if (piece.format === "json") {
      const event = parseEvent(raw);
      options.checkEvent?.(raw);
      return [{ rowId, raw, encoding, bytes, line, event }];
    }
    const readings = piece.format === "mt" ? [parseMt(raw)] : parseIso20022(raw);
    return readings.map((reading, index) => ({
      rowId: index === 0 ? rowId : `${rowId}.${index + 1}`,
      raw: reading.raw,
      encoding,
      bytes: readings.length === 1 ? bytes : undefined,
      line,
      document: reading.document,
      reference: reading.reference,
    }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // In what is no message, nothing can be known to be padding.
    const kept = piece.whole
      ? decodePiece({ ...piece, bytes: piece.whole }, options.encoding)
      : decoded;
    return [{ rowId, ...kept, error: error.within(piece.start) }];
  }
}

function tooLarge({ endless }: Piece): InputError {
  const reason = `the message passes the limit of ${sizeName(MAX_PAYLOAD_BYTES)}`;
  return new InputError("too_large", endless ? `${reason}; the rest was not read` : reason);
}

/** All of a Pub/Sub payload. A larger one is a local file, which stays where it is. */
async function firstBytes({ open }: Content): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of open()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_PAYLOAD_BYTES) break;
  }
  return Buffer.concat(chunks, Math.min(size, MAX_PAYLOAD_BYTES));
}
