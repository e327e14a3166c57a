import type { Attributes } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import { batches } from "../batches.ts";
import { type Input, inputs } from "../inputs.ts";
import { openLocal } from "../local/index.ts";
import { localPayload } from "../payloads.ts";
import { openPipeline, type PipelineOptions } from "../pipeline.ts";
import { Rejections } from "../rejections.ts";
import { schemaFlag } from "../schemas.ts";
import { counted, print, progress, warn } from "../terminal.ts";

interface Options extends PipelineOptions {
  readonly attribute?: Attributes;
}

const FILES_AT_ONCE = 500;

export async function run(paths: string[], options: Options): Promise<number> {
  const local = openLocal(options.data);
  local.warehouse.added.clear();
  const pipeline = await openPipeline(local, options);
  if (
    !options.attribute?.schema &&
    options.schema?.every((flag) => schemaFlag(flag).name !== "default")
  ) {
    warn("a named schema checks nothing here without --attribute schema=NAME");
  }
  const rejections = new Rejections();
  const show = progress();
  const read = { files: 0, messages: 0, events: 0, failed: 0 };

  async function ingest(input: Input): Promise<void> {
    const payload = await localPayload(input, input.name, options.attribute);
    await pipeline.ingest(payload, ({ messages, events, failures }) => {
      read.messages += messages;
      read.events += events;
      read.failed += failures.length;
      for (const { error } of failures) rejections.add(input.name, error);
      show(() => `${input.name}: ${counted(read.messages + read.events, "message")} so far`);
    });
    read.files++;
  }

  // Small files go together, so that they share transactions.
  const groups = batches(inputs(paths, options.data), FILES_AT_ONCE, ({ size }) => size);
  for await (const files of groups) await Promise.all(files.map(ingest));
  await local.database.release();

  const code = rejections.finish();
  if (read.files > 0) {
    const found = `${counted(read.messages, "bank message")}, ${counted(read.events, "event")}`;
    const failed = `${read.failed.toLocaleString("en")} failed`;
    await print(`Read ${counted(read.files, "file")}: ${found}, ${failed}.\n`);
    await print(`${describeAdded(local.warehouse.added)}\n`);
  }
  return code;
}

function describeAdded(added: ReadonlyMap<string, number>): string {
  const counts = Object.values(TABLES).flatMap(({ name, uniqueView = name }) => {
    const count = added.get(name);
    // The business tables are known by their views.
    return count ? `${uniqueView.replace(/_unique$/, "")} ${count.toLocaleString("en")}` : [];
  });
  return counts.length > 0
    ? `New rows: ${counts.join(", ")}.`
    : "No new rows: all were stored before.";
}
