import { flattenInMemory } from "../../functions/flatten/in-memory.ts";
import { readSettings } from "../../shared/settings.ts";
import { printDocuments } from "../documents.ts";
import type { CommonOptions } from "../options.ts";

export function run(paths: string[], { environment }: CommonOptions): Promise<number> {
  const flatten = flattenInMemory(readSettings(["explode"], environment).explode);
  return printDocuments(paths, environment, function* (message) {
    const heading = { _row_id: message.rowId };
    const slices =
      "event" in message
        ? flatten("json", message.event, heading)
        : flatten(message.document.format, message.swiftflow ?? message.document, heading);
    for (const rows of slices) yield rows.map((row) => JSON.stringify(row)).join("\n");
  });
}
