import type { Parts } from "../../../shared/documents.ts";
import { MAX_DEPTH } from "../../../shared/limits.ts";
import type { Item, Layout } from "./layouts.ts";
import { Place } from "./places.ts";
import type { Field } from "./text-block.ts";

/** What can be done with the field at an index. */
export interface FieldReader {
  /** Reads it into the occurrence of a sequence. */
  store(index: number, into: Parts): void;
  warn(index: number, problem: string): void;
  fail(index: number, code: string, problem: string): never;
}

const BLOCK_NAME = /^[A-Z][A-Z0-9_-]{0,34}$/;

/** Builds block 4, and hands each field to the reader with the sequence that it belongs to. */
export function groupFields(
  fields: readonly Field[],
  layout: Layout | undefined,
  reader: FieldReader,
): Parts {
  return layout?.sequences === "implied"
    ? groupByOrder(fields, layout, reader)
    : groupByMarks(fields, layout, reader);
}

function groupByOrder(fields: readonly Field[], layout: Layout, reader: FieldReader): Parts {
  const block: Parts = {};
  const open: Parts[] = [];
  let place = Place.start(layout);
  let ahead = 0;
  for (let index = 0; index < fields.length; index++) {
    const { tag } = fields[index] as Field;
    if (ahead <= index) ahead = nextKind(fields, index, layout);
    const move = layout.tags.has(tag.name)
      ? moveOf(place, tag.name, fields[ahead]?.tag.name, open.at(-1))
      : undefined;
    if (move) {
      while (open.length > move.keeps) open.pop();
      for (const name of move.opens) open.push(begin(open.at(-1) ?? block, name));
      place = move.to;
    }
    reader.store(index, open.at(-1) ?? other(block));
  }
  return block;
}

/** Undefined for a stray, which stays in the open sequence. `next` is the next kind of field. */
function moveOf(place: Place, tag: string, next: string | undefined, open: Parts | undefined) {
  const move = place.move(tag) ?? undefined;
  if (move && (!next || goesOn(move.to, next))) return move;
  // A transaction that lacks its reference is still a transaction.
  const headless = !open || open[tag] ? place.headless(tag) : undefined;
  if (headless && next && goesOn(headless.to, next)) return headless;
  // A field is a stray if its move would strand the next kind of field: a second 86 in a
  // statement line is not the statement's own, when more lines follow.
  return move?.opens.length === 0 && next && goesOn(place, next) ? undefined : move;
}

function nextKind(fields: readonly Field[], from: number, layout: Layout): number {
  const current = fields[from]?.tag;
  for (let index = from + 1; index < fields.length; index++) {
    const { tag } = fields[index] as Field;
    if (tag !== current && layout.tags.has(tag.name)) return index;
  }
  return fields.length;
}

function goesOn(place: Place, tag: string): boolean {
  return place.move(tag)?.backward === false;
}

function groupByMarks(
  fields: readonly Field[],
  layout: Layout | undefined,
  reader: FieldReader,
): Parts {
  const block: Parts = {};
  const open: { name: string; index: number; parts: Parts; item: Item | undefined }[] = [];
  const root = layout?.sequences === "marked" ? layout.root : undefined;
  for (let index = 0; index < fields.length; index++) {
    const { tag, text } = fields[index] as Field;
    const inner = open.at(-1);
    if (tag.name === "16R") {
      if (open.length >= MAX_DEPTH) {
        reader.fail(index, "too_deep", `passes the limit of ${MAX_DEPTH} levels of nesting`);
      }
      const around = inner ? inner.item : root;
      const item = around?.items.find((each) => each.name === text && each.items.length > 0);
      const name = item?.name ?? text.trim();
      if (!item && !BLOCK_NAME.test(name)) {
        reader.fail(index, "invalid_sequence", "does not name a sequence");
      }
      if (around && !item) reader.warn(index, `begins ${name}, which this type lacks here`);
      open.push({ name, index, item, parts: begin(inner?.parts ?? block, name) });
    } else if (tag.name !== "16S") {
      reader.store(index, inner?.parts ?? other(block));
    } else if (inner?.name === text.trim()) {
      open.pop();
    } else {
      unpaired(
        reader,
        layout,
        index,
        `ends ${text.slice(0, 35)}, but ${inner?.name ?? "no sequence"} is open`,
      );
      reader.store(index, inner?.parts ?? other(block));
    }
  }
  const unclosed = open.at(-1);
  if (unclosed)
    unpaired(reader, layout, unclosed.index, `begins ${unclosed.name}, which no 16S ends`);
  return block;
}

/** A quotation may be any excerpt of a message, so its marks need not pair up. */
function unpaired(reader: FieldReader, layout: Layout | undefined, index: number, problem: string) {
  if (layout?.quotes) reader.warn(index, problem);
  else reader.fail(index, "unbalanced_sequence", problem);
}

function other(block: Parts): Parts {
  block.Other ??= {};
  return block.Other as Parts;
}

function begin(parent: Parts, name: string): Parts {
  const occurrence: Parts = {};
  append(parent, name, occurrence);
  return occurrence;
}

export function append(parent: Parts, name: string, occurrence: Parts): void {
  const occurrences = parent[name] as Parts[] | undefined;
  if (occurrences) occurrences.push(occurrence);
  else parent[name] = [occurrence];
}
