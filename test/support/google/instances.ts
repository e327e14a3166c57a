import { createFlatten, FLATTEN_SETTINGS } from "../../../functions/flatten/handler.ts";
import { createIngest, INGEST_SETTINGS } from "../../../functions/ingest/handler.ts";
import { payloadOf } from "../../../functions/ingest/payload.ts";
import type { Message } from "../../../shared/events.ts";
import type { Connection } from "../../../shared/google/calls.ts";
import { type Environment, readSettings } from "../../../shared/settings.ts";
import type { Google } from "../google.ts";
import { PUBLISHED } from "./fixtures.ts";

export interface InstanceOptions {
  environment?: Environment;
  bigquery?: Connection;
  pubsub?: Connection;
}

export type Handler = (message: Message) => Promise<unknown>;

function dependencies(google: Google, { environment = {}, bigquery, pubsub }: InstanceOptions) {
  return {
    warehouse: google.warehouse(bigquery),
    objects: google.objects(),
    publisher: google.publisher("parsed", pubsub),
    workBucket: "work",
    clock: () => new Date(PUBLISHED),
    log: () => {},
    settings: readSettings([...INGEST_SETTINGS, ...FLATTEN_SETTINGS], environment),
  };
}

/** Each call gives a function's handler in this process, with clients and caches of its own. */
export const startInstance = {
  ingest(google: Google, options: InstanceOptions = {}): Handler {
    const ingest = createIngest(dependencies(google, options));
    return async (message) => (await ingest)(payloadOf(message));
  },
  flatten: (google: Google, options: InstanceOptions = {}): Handler =>
    createFlatten(dependencies(google, options)),
};

/** Delivers every message once, with 80 in flight. */
export async function deliverAll<Item>(items: Item[], deliver: (item: Item) => Promise<unknown>) {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await deliver(item);
  };
  await Promise.all(Array.from({ length: 80 }, worker));
}

/** One instance of each function. The result sends messages through both. */
export function startPipeline(google: Google, options: InstanceOptions = {}) {
  const ingest = startInstance.ingest(google, options);
  const flatten = startInstance.flatten(google, options);
  return async (messages: Message[]) => {
    const before = google.published("parsed").length;
    await deliverAll(messages, ingest);
    await deliverAll(google.published("parsed").slice(before), flatten);
  };
}

/** A flat table's unique rows, with each value under its path instead of its column's name. */
export function byPath(google: Google, table: Parameters<Google["uniqueRows"]>[0]) {
  const paths = new Map(
    google
      .fields(table.name)
      .slice(table.columns.length)
      .map(({ name, description = "" }) => [name, description.replace(/ as \w+$/, "")]),
  );
  return google
    .uniqueRows(table)
    .map((row) =>
      Object.fromEntries(
        Object.entries(row).map(([name, value]) => [paths.get(name) ?? name, value]),
      ),
    );
}
