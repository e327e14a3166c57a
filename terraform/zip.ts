import { crc32 } from "node:zlib";

const FILE_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const FORMAT_VERSION = 10;
const MADE_ON_UNIX = 0x0300 + FORMAT_VERSION;
const READABLE_FILE = 0o100644 * 0x10000;
const FIRST_OF_JANUARY_1980 = 0x21;

/**
 * A zip archive that depends on nothing but its files: it has no real dates, and no compression,
 * whose output varies with zlib's version. Terraform's own `archive_file` would not do, since it
 * runs only at plan time and leaves nothing for an apply on another machine.
 */
export function zip(files: ReadonlyMap<string, string>): Buffer {
  const contents: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const name = Buffer.from(path);
    const data = Buffer.from(text);
    const facts = [
      shorts(FORMAT_VERSION, 0, 0, 0, FIRST_OF_JANUARY_1980),
      longs(crc32(data), data.length, data.length),
      shorts(name.length, 0),
    ];
    const entry = Buffer.concat([longs(FILE_HEADER), ...facts, name, data]);
    contents.push(entry);
    directory.push(longs(DIRECTORY_ENTRY), shorts(MADE_ON_UNIX), ...facts);
    directory.push(shorts(0, 0, 0), longs(READABLE_FILE, offset), name);
    offset += entry.length;
  }
  const listing = Buffer.concat(directory);
  const end = [shorts(0, 0, files.size, files.size), longs(listing.length, offset), shorts(0)];
  return Buffer.concat([...contents, listing, longs(DIRECTORY_END), ...end]);
}

const shorts = (...values: number[]): Buffer => littleEndian(2, values);
const longs = (...values: number[]): Buffer => littleEndian(4, values);

function littleEndian(width: number, values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntLE(value, index * width, width);
  return bytes;
}
