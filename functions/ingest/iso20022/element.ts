import type { Part, Parts } from "../../../shared/documents.ts";
import { type Attributes, localName } from "./xml.ts";

/** An XML element on its way to being a part of a document. */
export interface Element {
  readonly tag: string;
  readonly name: string;
  readonly attributes: Attributes | undefined;
  readonly parent: Element | undefined;
  /** The offset just after its start tag. */
  readonly contentStart: number;
  parts: Parts | undefined;
  text: string;
  isLeaf: boolean;
}

// These say how to read the XML. They are no part of the message.
const MARKUP_ATTRIBUTE = /^xmlns(?::|$)|:(?:schemaLocation|noNamespaceSchemaLocation)$/;

export function newElement(
  tag: string,
  attributes: Attributes | undefined,
  parent: Element | undefined,
  contentStart: number,
): Element {
  const name = localName(tag);
  const parts = attributes && partsOf(attributes);
  return { tag, name, attributes, parent, contentStart, parts, text: "", isLeaf: true };
}

function partsOf(attributes: Attributes): Parts | undefined {
  let parts: Parts | undefined;
  for (const name in attributes) {
    if (MARKUP_ATTRIBUTE.test(name)) continue;
    parts ??= {};
    add(parts, localName(name), attributes[name] ?? "");
  }
  return parts;
}

/** Undefined for a wrapper that holds nothing but messages. */
export function contentOf(element: Element): string | Parts | undefined {
  const { isLeaf, parts, text } = element;
  if (isLeaf && !parts) return text;
  if (!isLeaf && !text.trim()) return parts;
  const withText = parts ?? {};
  add(withText, "value", isLeaf ? text : text.trim());
  return withText;
}

export function add(parts: Parts, name: string, value: Part, repeats = false): void {
  const earlier = Object.hasOwn(parts, name) ? parts[name] : undefined;
  if (Array.isArray(earlier)) earlier.push(value);
  else if (earlier !== undefined) parts[name] = [earlier, value];
  else if (name !== "__proto__") parts[name] = repeats ? [value] : value;
  else Object.defineProperty(parts, name, { value, enumerable: true, writable: true });
}

export function namespaceOf(element: Element): string | undefined {
  const colon = element.tag.indexOf(":");
  const declaration = colon < 0 ? "xmlns" : `xmlns:${element.tag.slice(0, colon)}`;
  let scope: Element | undefined = element;
  while (scope && scope.attributes?.[declaration] === undefined) scope = scope.parent;
  return scope?.attributes?.[declaration];
}
