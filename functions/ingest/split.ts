import { type Bytes, isBare, unwrap } from "../../shared/decoding.ts";
import type { Position } from "../../shared/errors.ts";
import { MAX_PAYLOAD_BYTES } from "../../shared/limits.ts";
import type { Format } from "../../shared/parsed.ts";
import { detectFormat } from "./detect.ts";
import type { FindMessage } from "./format.ts";
import { findXmlMessage } from "./iso20022/index.ts";
import { jsonEventFinder } from "./json/find.ts";
import { findMtMessage } from "./mt/index.ts";

/** One message of a payload, cut out but not yet decoded. */
export interface Piece {
  readonly format: Format;
  /** Its bytes, held as Latin-1. They are UTF-8 if the payload is in `unicode`. */
  readonly bytes: string;
  readonly unicode: string | undefined;
  readonly start: Position;
  /** Of a payload's only piece: all of the payload, with what was taken for padding. */
  whole?: string;
  /** No end was found within the size limit, and nothing after it was read. */
  readonly endless?: boolean;
}

/** Bytes that can be read more than once, and how many they may be when unpacked. */
export interface Content {
  readonly open: () => Bytes;
  readonly limit: number;
  /** All of them, where they are in memory anyway. */
  readonly bytes?: Uint8Array;
}

const BATCH_PIECES = 2000;
const BATCH_BYTES = 1024 * 1024;

const FINDERS: Record<Format, () => FindMessage> = {
  mt: () => findMtMessage,
  iso20022: () => findXmlMessage,
  json: jsonEventFinder,
};

/** Cuts a payload into messages as it is read. Damaged gzip or UTF-16 throws before the first. */
export function splitPayload(content: Content): Iterable<Piece[]> | AsyncIterable<Piece[]> {
  // Most payloads are plain and in memory, and streaming one would cost more than reading it.
  const { bytes } = content;
  if (!bytes || bytes.length > content.limit || !isBare(bytes)) return splitStream(content);
  const cutter = new Cutter(undefined);
  cutter.text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return cutter.cut(true);
}

async function* splitStream({ open, limit }: Content): AsyncGenerator<Piece[]> {
  let { gzip, unicode, chunks } = await unwrap(open(), limit);
  if (gzip || (unicode && unicode !== "utf-8")) {
    // gzip's checksum comes last, and what precedes a wrong one cannot be trusted.
    for await (const _ of chunks);
    ({ chunks } = await unwrap(open(), limit));
  }
  const cutter = new Cutter(unicode);
  for await (const chunk of chunks) {
    cutter.text += chunk.toString("latin1");
    if (cutter.text.length < BATCH_BYTES) continue;
    yield* cutter.cut(false);
    // The slack is for what follows a message of just the limit, and shows where it ends.
    if (cutter.text.length > MAX_PAYLOAD_BYTES + BATCH_BYTES) return yield [cutter.endless()];
  }
  yield* cutter.cut(true);
}

class Cutter {
  /** What has been read and not yet cut. */
  text = "";
  readonly #unicode: string | undefined;
  #reader: { format: Format; find: FindMessage } | undefined;
  // How far lines have been counted in the text, and where that is in the payload.
  #counted = 0;
  #line = 1;
  #column = 1;

  constructor(unicode: string | undefined) {
    this.#unicode = unicode;
  }

  *cut(final: boolean): Generator<Piece[]> {
    let isWhole = final && !this.#reader;
    const format = this.#reader?.format ?? detectFormat(this.text);
    this.#reader ??= { format, find: FINDERS[format]() };
    const { find } = this.#reader;
    let pieces: Piece[] = [];
    let from = 0;
    for (let span = find(this.text, 0, final); span; span = find(this.text, from, final)) {
      const bytes = this.text.slice(span.start, span.end);
      pieces.push({ format, bytes, unicode: this.#unicode, start: this.#advance(span.start) });
      from = span.end;
      if (pieces.length < BATCH_PIECES) continue;
      yield pieces;
      pieces = [];
      isWhole = false;
    }
    if (isWhole && pieces.length === 1 && pieces[0]) pieces[0].whole = this.text;
    if (pieces.length > 0) yield pieces;
    if (final) return;
    this.#advance(from);
    this.text = this.text.slice(from);
    this.#counted = 0;
  }

  endless(): Piece {
    const format = this.#reader?.format ?? "mt";
    const start = this.#advance(Math.max(this.text.search(/\S/), 0));
    return { format, bytes: this.text, unicode: this.#unicode, start, endless: true };
  }

  #advance(to: number): Position {
    const { text } = this;
    let lineStart = this.#counted - this.#column + 1;
    for (let at = this.#counted; at < to; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        this.#line++;
        lineStart = at + 1;
      }
    }
    this.#counted = to;
    this.#column = to - lineStart + 1;
    return { line: this.#line, column: this.#column };
  }
}
