import type { IsoDocument } from "../../../shared/documents.ts";
import { InputError } from "../../../shared/errors.ts";
import { MAX_PAYLOAD_BYTES, sizeName } from "../../../shared/limits.ts";
import type { Reading } from "../format.ts";
import { type Message, MessageBuilder } from "./builder.ts";
import type { Element } from "./element.ts";
import { heading } from "./heading.ts";
import { walkXml } from "./xml.ts";

const START = { line: 1, column: 1 };

/** Reads each ISO 20022 message in an XML text, whatever it is wrapped in. */
export function parseIso20022(text: string): Reading[] {
  const builder = new MessageBuilder();
  walkXml(text, builder);
  const { messages, header, envelope } = builder;
  const [message] = messages;
  if (!message) throw header ? missingDocument() : notIso20022();
  if (messages.length > 1) return separate(text, messages).flatMap(parseIso20022);

  const { sender, receiver, reference } = heading(header, message.document);
  const document: IsoDocument = {
    format: "iso20022",
    message_type: message.type,
    ...(sender && { sender }),
    ...(receiver && { receiver }),
    ...(header && { AppHdr: header }),
    Document: message.document,
    ...(envelope && { envelope }),
  };
  return [{ raw: text, document, reference }];
}

/**
 * Gives each message its share of the text, with the wrappers around it opened and closed again,
 * so that it keeps their namespaces and can be replayed alone.
 */
function separate(text: string, messages: readonly Message[]): string[] {
  let repeated = 0;
  return messages.map((message, index) => {
    const previous = messages[index - 1];
    const opening = wrappersOf(previous).map(({ contentStart }) =>
      text.slice(text.lastIndexOf("<", contentStart - 1), contentStart),
    );
    const before = opening.reverse().join("");
    repeated += before.length;
    if (repeated > MAX_PAYLOAD_BYTES) throw wrapperTooLarge();
    if (index === messages.length - 1) return before + text.slice(previous?.end);
    const closing = wrappersOf(message).map(({ name }) => `</${name.tag}>`);
    return before + text.slice(previous?.end, message.end) + closing.join("");
  });
}

/** From the innermost outwards. */
function wrappersOf(message: Message | undefined): Element[] {
  const wrappers: Element[] = [];
  for (let at = message?.wrapper; at?.parent; at = at.parent) wrappers.push(at);
  return wrappers;
}

function missingDocument(): InputError {
  return new InputError("missing_document", "the AppHdr has no Document beside it", START);
}

function notIso20022(): InputError {
  const reason =
    "the XML is not ISO 20022: it has no Document with content and a namespace that names a message type, such as pacs.008.001.08";
  return new InputError("not_iso20022", reason, START);
}

function wrapperTooLarge(): InputError {
  const limit = sizeName(MAX_PAYLOAD_BYTES);
  const reason = `the wrapper's tags, repeated for each message, pass the limit of ${limit}`;
  return new InputError("too_large", reason, START);
}
