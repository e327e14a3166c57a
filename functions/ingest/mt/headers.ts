import type { Parts } from "../../../shared/documents.ts";
import { type Components, readComponents } from "./components.ts";
import type { Block } from "./envelope.ts";
import { compileFormat, type Format } from "./notation.ts";
import type { Warnings } from "./warnings.ts";

const HEADERS: Readonly<Record<string, string>> = {
  1: `<Application_Identifier:1!a><Service_Identifier:2!n>
    (<LT_Address:12!c>[<Session_Number:4!n>[<Sequence_Number:6!n>]]
    | <LT_Address:11!c><Session_Number:4!n><Sequence_Number:6!n>)`,
  2: `<Direction:I><Message_Type:3!n><Destination_Address:12!c>
      [<Priority:1!a>][<Delivery_Monitoring:1!n>][<Obsolescence_Period:3!n>]
    | <Direction:O><Message_Type:3!n><Input_Time:HHMM><Input_Date:YYMMDD><LT_Address:12!c>
      <Session_Number:4!n><Sequence_Number:6!n><Output_Date:YYMMDD><Output_Time:HHMM>
      [<Priority:1!a>]`,
};
/** Exports blank or drop a header's times and numbers, and the address is still plain to see. */
const LOOSE_ADDRESS =
  /^(?:[AFL]\d\d|[IO]\d{3}(?:[\d ]{10})?)([A-Z]{6}[A-Z\d]{2}(?:[A-Z\d]{4}|XXX|(?=[NU]?$)))/;
const formats = new Map<string, Format>();

// Spelt out, since a key that is built for each message has to be looked up before it is used.
const NAMES = ["block1", "block2", "block3", "block4", "block5"];

export function blockName(id: string): string {
  return NAMES[Number(id) - 1] ?? `block${id}`;
}

/** Any block but the fourth. */
export function readBlock(message: string, block: Block, warnings: Warnings): Parts {
  const { id, tagged } = block;
  if (tagged) {
    const values: Components = {};
    for (const { tag, text } of tagged) {
      // Trailers such as PDE may repeat.
      const earlier = values[tag];
      if (Array.isArray(earlier)) earlier.push(text);
      else values[tag] = earlier === undefined ? text : [earlier, text];
    }
    return values;
  }
  const text = message.slice(block.start, block.end);
  const problems: string[] = [];
  const values = readComponents(formats.get(id) ?? compile(id), text, problems);
  for (const problem of problems) warnings.add(`block ${id} ${problem}`);
  return values;
}

function compile(id: string): Format {
  const format = compileFormat(HEADERS[id] ?? "");
  formats.set(id, format);
  return format;
}

/** Block 1 names the terminal that holds the message, and block 2 the other end. */
export function addressesOf(basic: Parts | undefined, application: Parts | undefined) {
  const [own, remote] = [bicOf(basic), bicOf(application)];
  const direction = application?.Direction ?? String(application?.Unparsed ?? "I")[0];
  if (direction === "O") return { sender: remote, receiver: own };
  return { sender: direction === "I" ? own : undefined, receiver: remote };
}

/** A terminal's address is a BIC with the terminal's letter before the branch. */
function bicOf(header: Parts | undefined): string | undefined {
  const address =
    header?.LT_Address ??
    header?.Destination_Address ??
    LOOSE_ADDRESS.exec(String(header?.Unparsed))?.[1];
  if (typeof address !== "string") return undefined;
  if (address.length === 8) return `${address}XXX`;
  // Some exports write the BIC itself, and the priority after it then passes for the address's end.
  const plain = address.length === 11 || (address[11] === "N" && address.startsWith("XXX", 8));
  return plain ? address.slice(0, 11) : address.slice(0, 8) + address.slice(9);
}
