import { SaxesParser } from "saxes";
import { InputError, positionAt } from "../../../shared/errors.ts";
import { MAX_DEPTH } from "../../../shared/limits.ts";

export type Attributes = Readonly<Record<string, string>>;

/** Hears a text's elements in order. `end` is the offset just after the tag. */
export interface XmlListener {
  open(tag: string, attributes: Attributes | undefined, end: number): void;
  text(text: string): void;
  close(end: number): void;
}

const DECLARATION = /(<\?xml\s[^<>]*\?>)/;

/**
 * Walks well-formed XML, which may have several roots, each with its own declaration.
 * Prefixes are left to the listener: saxes takes over half as long again when it resolves them.
 */
export function walkXml(text: string, listener: XmlListener): void {
  const parser = new SaxesParser({ xmlns: false, fragment: true, position: false });
  const refuse = (code: string, reason: string): never => {
    throw new InputError(
      code,
      reason,
      positionAt(text, Math.min(parser.position, text.length) - 1),
    );
  };
  let depth = 0;
  let hasAttributes = false;
  const onText = (content: string): void => {
    if (depth > 0) listener.text(content);
    else if (content.trim()) refuse("invalid_xml", "there is text outside the XML elements");
  };

  parser.on("attribute", () => {
    hasAttributes = true;
  });
  parser.on("opentag", (tag) => {
    if (++depth > MAX_DEPTH) refuse("too_deep", `nesting passes the limit of ${MAX_DEPTH} levels`);
    listener.open(tag.name, hasAttributes ? tag.attributes : undefined, parser.position);
    hasAttributes = false;
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    depth--;
    listener.close(parser.position);
  });
  parser.on("error", ({ message }) => {
    if (message.includes("doctype declaration")) {
      refuse("dtd_not_allowed", "ISO 20022 allows no DTD, and none is processed");
    }
    refuse("invalid_xml", `the XML is not well-formed: ${message.replace(/\.$/, "")}`);
  });

  // saxes allows no declaration in a fragment. Blanks in its place keep the positions right.
  text.split(DECLARATION).forEach((piece, index) => {
    parser.write(index % 2 === 1 && depth === 0 ? " ".repeat(piece.length) : piece);
  });
  parser.close();
}

export function localName(tag: string): string {
  return tag.slice(tag.indexOf(":") + 1);
}
