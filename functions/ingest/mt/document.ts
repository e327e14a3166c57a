import type { MtDocument, Parts } from "../../../shared/documents.ts";
import { InputError, positionAt } from "../../../shared/errors.ts";
import type { BareStatement } from "./bare-statements.ts";
import { readBlock4 } from "./block4.ts";
import type { Block, Envelope } from "./envelope.ts";
import { addressesOf, blockName, readBlock } from "./headers.ts";
import { type Layout, layoutOf, variantsOf } from "./layouts.ts";
import { splitStatements, statementType } from "./statements.ts";
import { tagNamed } from "./tags.ts";
import { type Field, hiddenTag, splitFields, type TextBlock } from "./text-block.ts";
import { Warnings } from "./warnings.ts";

export interface Message {
  readonly document: MtDocument;
  readonly reference: string | undefined;
}

const USER_MESSAGE = "01";
const ACKNOWLEDGEMENT = "21";
/** A service message has no block 2: it comes from the network itself. */
const FROM_SWIFT = { Direction: "O" };
const VALIDATION_FLAG = "119";
const STATEMENT_LINE = "61";

export function readFinMessage(text: string, envelope: Envelope, follower?: Envelope): Message {
  const warnings = new Warnings();
  const others = new Map<string, Parts>();
  let body: Block | undefined;
  let stated: string | undefined;
  for (const block of envelope.blocks) {
    if (block.id === "4") body = block;
    else others.set(block.id, readBlock(text, block, warnings));
    if (block.id === "2") stated = /^[IO](\d{3})/.exec(text.slice(block.start, block.end))?.[1];
  }
  const [basic, application] = [others.get("1"), others.get("2")];
  const service = application ? USER_MESSAGE : serviceOf(text, envelope);
  if (!body && service === USER_MESSAGE) {
    const reason = "the message ends without a block 4";
    throw new InputError("missing_block", reason, positionAt(text, envelope.end));
  }

  const { leading, fields } = fieldsOf(text, body, stated);
  const type =
    service === USER_MESSAGE
      ? (stated ?? typeByContent(text, envelope.start, "", fields))
      : serviceType(service, fields);
  const document = { format: "mt", message_type: type } as MtDocument;
  const variant = variantOf(type, others.get("3")?.[VALIDATION_FLAG], fields);
  if (variant) document.variant = variant;
  const { sender, receiver } = addressesOf(
    basic,
    service === USER_MESSAGE ? application : FROM_SWIFT,
  );
  if (sender) document.sender = sender;
  if (receiver) document.receiver = receiver;

  const layout = (variant && layoutOf(`${type}_${variant}`)) || layoutOf(type);
  if (stated && !layout) warnings.add(`MT${type} is not a type of the standard`);
  if (leading) warnings.add("block 4 has text before its first field");
  if (text[envelope.end - 1] === "{") warnings.add("a lone { follows the last block");
  const [block4 = {}, ...further] = readBodies(text, fields, layout, warnings);
  if (leading) block4.Unparsed = leading;
  for (const { id } of envelope.blocks) document[blockName(id)] = others.get(id) ?? block4;
  document.block4 = block4;
  if (further.length > 0) document.further_statements = further;

  const attached = body?.enclosed ?? follower;
  if (attached) attach(document, text, attached, warnings);
  return finish(document, fields, warnings);
}

export function readBareStatement(text: string, start: number, found: BareStatement): Message {
  const { fieldsStart, fieldsEnd } = found;
  const header = text.slice(start, fieldsStart).trim();
  const { fields } = splitFields(text.slice(fieldsStart, fieldsEnd), fieldsStart);
  const type = typeByContent(text, fieldsStart, header, fields);
  const document = { format: "mt", message_type: type } as MtDocument;
  if (header) document.bank_header = header;
  const warnings = new Warnings();
  // Nothing else shows that a file with no envelope was cut short.
  if (type !== "942" && !fields.some(({ tag }) => tag.name.startsWith("62"))) {
    warnings.add("the statement has no closing balance, so it may be incomplete");
  }
  const [block4 = {}, ...further] = readBodies(text, fields, layoutOf(type), warnings);
  document.block4 = block4;
  if (further.length > 0) document.further_statements = further;
  return finish(document, fields, warnings);
}

/** Block 4, and one more like it for each further statement. */
function readBodies(
  text: string,
  fields: readonly Field[],
  layout: Layout | undefined,
  warnings: Warnings,
) {
  const hidden = layout && hiddenTag(text, fields, layout);
  if (hidden) warnings.add(`:${hidden}: does not begin a line, so it was read as text`);
  const bodies = layout?.tags.has(STATEMENT_LINE) ? splitStatements(fields) : [fields];
  return bodies.map((body) => readBlock4(text, body, layout, warnings));
}

function fieldsOf(text: string, body: Block | undefined, type: string | undefined): TextBlock {
  if (!body) return { leading: "", fields: [] };
  const { start, end, tagged } = body;
  if (!tagged) return splitFields(text.slice(start, end), start, layoutOf(type ?? ""));
  const fields = tagged.map((each) => ({ tag: tagNamed(each.tag), text: each.text, at: start }));
  return { leading: "", fields };
}

function typeByContent(text: string, at: number, header: string, fields: readonly Field[]): string {
  const tags = fields.map(({ tag }) => tag.name);
  const type = statementType(header, tags);
  if (type) return type;
  const reason = "no block 2 gives the message's type, and its fields are not a statement's";
  throw new InputError("unknown_type", reason, positionAt(text, at));
}

/** From the text, since the rest of block 1 need not fit its format. */
function serviceOf(text: string, { start }: Envelope): string {
  return /^\{1:[A-Z](\d\d)/.exec(text.slice(start, start + 6))?.[1] ?? USER_MESSAGE;
}

function serviceType(service: string, fields: readonly Field[]): string {
  const verdict = fields.find(({ tag }) => tag.name === "451")?.text;
  if (service !== ACKNOWLEDGEMENT || !verdict) return `service_${service}`;
  return verdict === "0" ? "ACK" : "NAK";
}

function variantOf(type: string, flag: Parts[string], fields: readonly Field[]) {
  if (typeof flag === "string" && flag !== "") return flag;
  for (const { name, signs } of variantsOf(type)) {
    if (fields.some(({ tag }) => signs.includes(tag.name))) return name;
  }
  return undefined;
}

/** A NAK is often about a message that cannot be read, and is itself no worse for that. */
function attach(document: MtDocument, text: string, envelope: Envelope, warnings: Warnings): void {
  try {
    document.attached = readFinMessage(text, envelope).document;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    document.attached_text = text.slice(envelope.start, envelope.end);
    warnings.add(`the attached message cannot be read: ${error.reason}`);
  }
}

function finish(document: MtDocument, fields: readonly Field[], warnings: Warnings): Message {
  const list = warnings.list();
  if (list) document.warnings = list;
  return { document, reference: referenceOf(fields) };
}

function referenceOf(fields: readonly Field[]): string | undefined {
  for (const { tag, text } of fields) {
    if (tag.name === "20" || tag.name === "108") return text.trim() || undefined;
    if (tag.name === "20C" && text.startsWith(":SEME//")) return text.slice(":SEME//".length);
  }
  return undefined;
}
