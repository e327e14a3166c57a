import type { Part, Parts } from "../../../shared/documents.ts";
import { add, contentOf, type Element, namespaceOf, newElement } from "./element.ts";
import { MESSAGE_ROOTS, messageTypeIn, messageTypeOfHeader } from "./heading.ts";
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

const SPACE = 0x20;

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
    const document = element.parent?.name.key === "Document" ? element.parent : undefined;
    const family = MESSAGE_ROOTS.get(element.name.key);
    if (element.name.key === "Document" || !(document || family)) return;
    const type =
      messageTypeIn(namespaceOf(element)) ??
      messageTypeIn(document?.markup?.get("xsi:schemaLocation")) ??
      messageTypeOfHeader(this.header) ??
      messageTypeIn(element.name.key) ??
      family;
    if (!type) return;
    this.#inside = document ?? element;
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
    } else if (this.header || typeof value === "string") {
      this.#attach(wrapper, element.name, value);
    } else {
      this.header = value;
    }
  }

  #attach(parent: Element, name: Name, value: Part): void {
    parent.parts = add(parent.parts, name.key, value, mayRepeat(name, parent.name, this.#type));
  }
}

/** Indentation, as against text beside child elements, which is kept. */
function isBlank(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > SPACE) return false;
  return true;
}
