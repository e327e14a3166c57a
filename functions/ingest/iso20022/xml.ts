import { SaxesParser } from "saxes";
import { InputError, positionAt } from "../../../shared/errors.ts";
import { MAX_DEPTH } from "../../../shared/limits.ts";

export type Attributes = readonly { readonly name: string; readonly value: string }[];

/** Hears a text's elements in order. `end` is the offset just after the tag. */
export interface XmlListener {
  open(tag: string, attributes: Attributes, end: number): void;
  text(text: string): void;
  close(end: number): void;
}

const LATER_DECLARATION = /(?!^)(<\?xml\s[^<>]*\?>)/;
// What saxes says of an AppHdr and a Document side by side. Stray text is checked here instead.
const SEVERAL_ROOTS = /only one root|outside of root/;

/**
 * Walks well-formed XML, which may have several roots, each with its own declaration.
 * Prefixes are left to the listener: saxes takes over half as long again when it resolves them.
 */
export function walkXml(text: string, listener: XmlListener): void {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const refuse = (code: string, reason: string): never => {
    throw new InputError(
      code,
      reason,
      positionAt(text, Math.min(parser.position, text.length) - 1),
    );
  };
  let depth = 0;
  // Gathered as they come, which is quicker than going through the dictionary that saxes makes.
  let attributes: Attributes[number][] = [];
  const onText = (content: string): void => {
    if (depth > 0) listener.text(content);
    else if (content.trim()) refuse("invalid_xml", "there is text outside the XML elements");
  };

  parser.on("attribute", (attribute) => {
    attributes.push(attribute);
  });
  parser.on("opentag", (tag) => {
    if (++depth > MAX_DEPTH) refuse("too_deep", `nesting passes the limit of ${MAX_DEPTH} levels`);
    listener.open(tag.name, attributes, parser.position);
    if (attributes.length > 0) attributes = [];
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    depth--;
    listener.close(parser.position);
  });
  parser.on("doctype", () => refuse("dtd_not_allowed", "ISO 20022 allows no DTD"));
  parser.on("error", ({ message }) => {
    if (SEVERAL_ROOTS.test(message)) return;
    refuse("invalid_xml", `the XML is not well-formed: ${message.replace(/\.$/, "")}`);
  });

  // saxes reads one declaration only. Blanks in place of the others keep the positions right.
  const pieces = text.includes("?xml", "<?".length) ? text.split(LATER_DECLARATION) : [text];
  pieces.forEach((piece, index) => {
    parser.write(index % 2 === 1 && depth === 0 ? " ".repeat(piece.length) : piece);
  });
  parser.close();
}

export function localName(tag: string): string {
  return tag.slice(tag.indexOf(":") + 1);
}
