import type { JsonObject } from "../../shared/json.ts";
import { FLAT_TABLES, type Format } from "../../shared/parsed.ts";
import type { Row } from "../../shared/ports.ts";
import { Columns } from "./columns.ts";
import { type Explosion, explode } from "./explode.ts";
import { flatRows } from "./rows.ts";

export type FlattenInMemory = (
  format: Format,
  document: JsonObject,
  heading: Row,
) => Iterable<Row[]>;

/** Gives the rows that an empty warehouse would hold after the same documents, in slices. */
export function flattenInMemory(explosion: Explosion): FlattenInMemory {
  const known: Partial<Record<Format, Columns>> = {};
  return (format, document, heading) => {
    known[format] ??= new Columns(FLAT_TABLES[format], FLAT_TABLES[format].columns);
    const columns = known[format];
    const exploded = explode(document, format, explosion);
    let slices = flatRows(exploded, columns, heading);
    while (!slices) {
      columns.grow([exploded]);
      slices = flatRows(exploded, columns, heading);
    }
    return slices;
  };
}
