import { isAscii, isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { type Bytes, DEFAULT_CODE_PAGE, decodeAs, unwrap } from "../../../shared/decoding.ts";
import { InputError } from "../../../shared/errors.ts";
import { MAX_FILE_BYTES } from "../../../shared/limits.ts";
import { lineBlocks, linesOf } from "./line-blocks.ts";
import { hasUtf8Line, westernLines } from "./western.ts";

/** Opens a file at its first byte. It is called for each pass, and gives the same bytes. */
export type Source = () => Bytes;

export interface TextFile {
  /** Of the bytes as stored. */
  readonly sha256: string;
  readonly gzip: boolean;
  readonly encoding: string;
  /** It is not Unicode, and no setting named its code page. */
  readonly guessed: boolean;
  /** Every line, in batches. Each call reads the file afresh. */
  lines(): AsyncIterable<string[]>;
}

type Decoder = (block: Buffer) => string[];

/** What people upload in place of a CSV, by its first bytes in hexadecimal. */
const NOT_TEXT = [
  ["504b0304", "workbook", "a workbook (.xlsx, .ods) or a zip archive: save the sheet as CSV"],
  ["d0cf11e0", "workbook", "an Excel 97-2003 or encrypted workbook: save the sheet as CSV"],
  ["425a6839314159", "not_csv", "packed with bzip2: use gzip, or unpack it"],
  ["fd377a585a", "not_csv", "packed with xz: use gzip, or unpack it"],
  ["28b52ffd", "not_csv", "packed with zstd: use gzip, or unpack it"],
  ["377abcaf271c", "not_csv", "a 7-Zip archive: use gzip, or unpack it"],
  ["255044462d", "not_csv", "a PDF, not a CSV"],
  ["5041523115", "not_csv", "Parquet, not a CSV"],
] as const;

const utf8Lines: Decoder = (block) => linesOf(block.toString(isAscii(block) ? "latin1" : "utf8"));

/**
 * Reads a file once without parsing it. That settles its encoding however late the first accent
 * comes, and refuses what passes a limit at the speed of the disk.
 */
export async function openText(source: Source, codePage: string | undefined): Promise<TextFile> {
  const hash = createHash("sha256");
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source()) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const { gzip, unicode, chunks } = await unwrap(hashed(), MAX_FILE_BYTES);
  let allUtf8 = true;
  let someUtf8 = false;
  try {
    for await (const block of lineBlocks(onlyText(chunks))) {
      if (isAscii(block)) continue;
      allUtf8 &&= isUtf8(block);
      someUtf8 ||= hasUtf8Line(block);
    }
  } catch (error) {
    // Counting lines would slow this pass, so a second one finds where the long line is.
    if (error instanceof InputError && error.code === "record_too_long") {
      for await (const _ of decodedLines(source, utf8Lines));
    }
    throw error;
  }
  const [encoding, decoder] = allUtf8
    ? [unicode ?? "utf-8", utf8Lines]
    : legacyDecoder(unicode ? undefined : codePage, someUtf8);
  const guessed = decoder === westernLines;
  const sha256 = hash.digest("hex");
  return { sha256, gzip, encoding, guessed, lines: () => decodedLines(source, decoder) };
}

function legacyDecoder(codePage: string | undefined, someUtf8: boolean): [string, Decoder] {
  if (!codePage) return [`${someUtf8 ? "utf-8 and " : ""}${DEFAULT_CODE_PAGE}`, westernLines];
  if (/^utf/.test(codePage)) {
    throw new InputError("invalid_encoding", `encoding is set to ${codePage}, but the text is not`);
  }
  return [codePage, (block) => linesOf(decodeAs(block, codePage))];
}

async function* onlyText(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: string | undefined;
  for await (const chunk of chunks) {
    start ??= chunk.toString("hex", 0, 8);
    const [, code, what] = NOT_TEXT.find(([mark]) => start?.startsWith(mark)) ?? [];
    if (code) throw new InputError(code, `the file is ${what}`);
    yield chunk;
  }
}

async function* decodedLines(source: Source, decoder: Decoder): AsyncGenerator<string[]> {
  const { chunks } = await unwrap(source(), MAX_FILE_BYTES);
  let line = 1;
  try {
    for await (const block of lineBlocks(chunks)) {
      const lines = decoder(block);
      line += lines.length;
      yield lines;
    }
  } catch (error) {
    throw error instanceof InputError ? error.within({ line }) : error;
  }
}

const HEAD_LINES = 500;
const HEAD_CHARACTERS = 2 ** 20;

/** The first lines, which show a file's layout. */
export async function headOf(file: TextFile): Promise<string[]> {
  const head: string[] = [];
  let size = 0;
  for await (const lines of file.lines()) {
    for (const line of lines) {
      size += line.length;
      if (head.push(line) === HEAD_LINES || size > HEAD_CHARACTERS) return head;
    }
  }
  return head;
}
