import type { Part, Parts } from "../../../shared/documents.ts";
import { add, contentOf, type Element, namespaceOf, newElement } from "./element.ts";
import { MESSAGE_OPENINGS, MESSAGE_ROOTS, messageTypeIn, messageTypeOfHeader } from "./heading.ts";
import { mayRepeat, type Name } from "./names.ts";
import type { Attributes, XmlListener } from "./xml.ts";

export interface Message {
  readonly type: string;
  readonly document: Parts;
  /** Where its share of the text ends: the first point after it that is least deep in wrappers. */
  end: number;
  /** The innermost element that is still open at `end`. */
  wrapper: Element;
}

/** Builds the messages' parts in the one pass over the XML, with no tree in between. */
export class MessageBuilder implements XmlListener {
  readonly messages: Message[] = [];
  header: Parts | undefined;

  readonly #top = newElement("", [], undefined, 0);
  #current = this.#top;
  /** The AppHdr or message being read. Within it, no name has a special meaning. */
  #inside: Element | undefined;
  #type = "";

  /** What the wrappers hold of their own. */
  get envelope(): Parts | undefined {
    return this.#top.parts;
  }

  open(tag: string, attributes: Attributes, end: number): void {
    const parent = this.#current;
    if (parent.isLeaf && isBlank(parent.text)) parent.text = "";
    parent.isLeaf = false;
    this.#current = newElement(tag, attributes, parent, end);
    if (!this.#inside) this.#recognise(this.#current);
  }

  text(text: string): void {
    const element = this.#current;
    if (element.isLeaf || !isBlank(text)) element.text += text;
  }

  close(end: number): void {
    const element = this.#current;
    const parent = element.parent ?? this.#top;
    this.#current = parent;
    if (element === this.#inside) {
      this.#finish(element, parent, end);
      return;
    }
    const value = contentOf(element);
    if (value !== undefined) this.#attach(parent, element.name, value);
    const last = this.#inside ? undefined : this.messages.at(-1);
    if (last?.wrapper === element) Object.assign(last, { end, wrapper: parent });
  }

  /** A Document shows at its first child, since some wrappers are called Document too. */
  #recognise(element: Element): void {
    if (element.name.key === "AppHdr") {
      this.#inside = element;
      return;
    }
    const { parent } = element;
    const document = parent?.name.key === "Document" ? parent : undefined;
    const family = MESSAGE_ROOTS.get(element.name.key);
    if (element.name.key === "Document") return;
    if (!document && !family) {
      // Any other root that stands without its Document shows by how it begins.
      const isRoot = MESSAGE_OPENINGS.has(element.name.key) && parent?.parent;
      if (isRoot) this.#enter(parent, messageTypeIn(namespaceOf(parent)));
      return;
    }
    const type =
      messageTypeIn(namespaceOf(element)) ??
      // A clearing house's root is in its own namespace, and declares the message's for its content.
      messageTypeIn(element.markup?.get("xmlns")) ??
      messageTypeIn(document?.markup?.get("xsi:schemaLocation")) ??
      messageTypeOfHeader(this.header) ??
      messageTypeIn(element.name.key) ??
      family;
    this.#enter(document ?? element, type);
  }

  #enter(message: Element, type: string | undefined): void {
    if (!type) return;
    this.#inside = message;
    this.#type = type;
  }

  #finish(element: Element, wrapper: Element, end: number): void {
    const value = contentOf(element) ?? "";
    this.#inside = undefined;
    if (element.name.key !== "AppHdr") {
      // Some clearing houses leave the Document element out.
      const bare = element.name.key !== "Document" || typeof value === "string";
      const document = bare ? { [element.name.key]: value } : value;
      this.messages.push({ type: this.#type, document, end, wrapper });
    } else if (typeof value === "string" || (this.header && this.messages.length > 0)) {
      this.#attach(wrapper, element.name, value);
    } else {
      // A header that another follows has lost its Document, and must not pass for this one's.
      if (this.header) this.#attach(this.#top, element.name, this.header);
      this.header = value;
    }
  }

  #attach(parent: Element, name: Name, value: Part): void {
    parent.parts = add(parent.parts, name.key, value, mayRepeat(name, parent.name, this.#type));
  }
}

/** Indentation, as against text beside child elements, which is kept. */
function isBlank(text: string): boolean {
  return text.trimStart() === "";
}
