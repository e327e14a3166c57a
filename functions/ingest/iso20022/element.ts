import type { Part, Parts } from "../../../shared/documents.ts";
import { type Name, nameOf } from "./names.ts";
import type { Attributes } from "./xml.ts";

/** An XML element on its way to being a part of a document. */
export interface Element {
  readonly name: Name;
  /** Its namespace declarations and schema locations. */
  readonly markup: Map<string, string> | undefined;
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
  attributes: Attributes,
  parent: Element | undefined,
  contentStart: number,
): Element {
  let markup: Map<string, string> | undefined;
  let parts: Parts | undefined;
  for (const { name, value } of attributes) {
    if (MARKUP_ATTRIBUTE.test(name)) markup = (markup ?? new Map()).set(name, value);
    else parts = add(parts, nameOf(name).key, value);
  }
  return { name: nameOf(tag), markup, parent, contentStart, parts, text: "", isLeaf: true };
}

/** Undefined for a wrapper that holds nothing but messages. */
export function contentOf(element: Element): string | Parts | undefined {
  const { isLeaf, parts, text } = element;
  if (isLeaf) return parts ? add(parts, "value", text) : text;
  return text ? add(parts, "value", text.trim()) : parts;
}

/** Adds a part to those that there are, if any. A name that comes again makes an array. */
export function add(parts: Parts | undefined, key: string, value: Part, repeats = false): Parts {
  const all = parts ?? {};
  const earlier = parts && Object.hasOwn(parts, key) ? parts[key] : undefined;
  if (Array.isArray(earlier)) earlier.push(value);
  else if (earlier !== undefined) all[key] = [earlier, value];
  else if (key !== "__proto__") all[key] = repeats ? [value] : value;
  else Object.defineProperty(all, key, { value, enumerable: true, writable: true });
  return all;
}

export function namespaceOf(element: Element): string | undefined {
  const colon = element.name.tag.indexOf(":");
  const declaration = colon < 0 ? "xmlns" : `xmlns:${element.name.tag.slice(0, colon)}`;
  let scope: Element | undefined = element;
  while (scope && !scope.markup?.has(declaration)) scope = scope.parent;
  return scope?.markup?.get(declaration);
}
