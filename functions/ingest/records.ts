import { type Origin, sourceColumns } from "../../shared/failed-rows.ts";
import { stringifyJson } from "../../shared/json.ts";
import type { Parsed } from "../../shared/parsed.ts";
import type { Row } from "../../shared/ports.ts";
import { jsonCell } from "./json/event.ts";
import type { BankMessage, Event } from "./read.ts";

/** A message that was read: its row, and what flatten needs of it. */
export interface MessageRecord {
  readonly item: BankMessage | Event;
  readonly row: Row;
  readonly parsed: Parsed;
}

export function bankRecord(origin: Origin, item: BankMessage): MessageRecord {
  const { rowId, document, swiftflow } = item;
  const json = JSON.stringify(document);
  return {
    item,
    row: Object.assign(sourceColumns(origin, item), {
      msg: swiftflow ? jsonCell(swiftflow) : json,
      format: document.format,
      message_type: document.message_type,
      sender: document.sender,
      receiver: document.receiver,
      reference: item.reference,
      parser: swiftflow ? "swiftflow" : "builtin",
    }),
    parsed: {
      rowId,
      publishTime: origin.publishTime,
      format: document.format,
      document: json,
      swiftflow: swiftflow && stringifyJson(swiftflow),
    },
  };
}

export function eventRecord(origin: Origin, item: Event): MessageRecord {
  const { rowId, event } = item;
  const { publishTime } = origin;
  return {
    item,
    row: Object.assign(sourceColumns(origin, item), { event: jsonCell(event) }),
    parsed: { rowId, publishTime, format: "json", document: stringifyJson(event) },
  };
}
