import { isAscii, isUtf8 } from "node:buffer";
import {
  DEFAULT_CODE_PAGE,
  decode,
  decodeAs,
  encodeAs,
  isEncoding,
} from "../../shared/decoding.ts";
import { InputError, positionAt } from "../../shared/errors.ts";
import type { Piece } from "./split.ts";

/** A piece as text. It has an `error` if the text is only a likeness, good for a failed row. */
export interface Decoded {
  readonly raw: string;
  readonly encoding: string;
  /** Only where `raw` in UTF-8 is not these bytes. */
  readonly bytes?: Buffer;
  readonly error?: InputError;
}

const XML_ENCODING = /^<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([^"']+)["']/;

/** Each message is decoded alone, so that one in a code page does not garble its neighbours. */
export function decodePiece(piece: Piece, codePage: string | undefined): Decoded {
  const bytes = Buffer.from(piece.bytes, "latin1");
  const { unicode, format } = piece;
  if (unicode && unicode !== "utf-8") {
    const raw = bytes.toString();
    return { raw, encoding: unicode, bytes: encodeAs(raw, unicode) };
  }

  const declared = unicode ? undefined : XML_ENCODING.exec(piece.bytes)?.[1]?.toLowerCase();
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  const legacy = declared?.startsWith("utf") ? undefined : declared;
  if (legacy && isEncoding(legacy)) {
    const raw = decodeAs(bytes, legacy);
    if (isAscii(bytes)) return { raw, encoding: legacy };
    return { raw, encoding: legacy, bytes, error: unreadable(raw, legacy) };
  }

  const { text: raw, encoding } = decode(bytes, codePage ?? DEFAULT_CODE_PAGE);
  if (legacy && !isAscii(bytes)) {
    const error = new InputError("invalid_encoding", `the encoding "${legacy}" is not known`);
    return { raw, encoding, bytes, error };
  }
  if (isUtf8(bytes)) return { raw, encoding };
  if (codePage) return { raw, encoding, bytes, error: unreadable(raw, codePage) };
  // MT has no encoding of its own, but JSON and undeclared XML are UTF-8 by their standards.
  const error = format === "mt" ? undefined : unreadable(bytes.toString(), "UTF-8");
  return { raw, encoding, bytes, error };
}

/** A decoder puts U+FFFD for bytes that its encoding does not have. */
function unreadable(text: string, encoding: string): InputError | undefined {
  const at = text.indexOf("\ufffd");
  if (at < 0) return undefined;
  const reason = `this is not ${encoding}; if it is in a code page, name that in the setting encoding`;
  return new InputError("invalid_encoding", reason, positionAt(text, at));
}
