import type { Message } from "../../shared/events.ts";
import type { Connection } from "../../shared/google/calls.ts";
import { pubSubPublisher } from "../../shared/google/publisher.ts";
import { cloudStorage } from "../../shared/google/storage.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
import type { Row } from "../../shared/ports.ts";
import { TABLES, type Table } from "../../shared/tables.ts";
import { DATASET, loopbackBigQuery, PROJECT } from "./google/bigquery.ts";
import { type Limits, LoopbackTable } from "./google/bigquery-table.ts";
import { type Published, startPubSub } from "./google/pubsub.ts";
import { loopbackStorage } from "./google/storage.ts";
import { createTraffic, type Method, serveJsonApi } from "./google/traffic.ts";

export type Google = Awaited<ReturnType<typeof startGoogle>>;

/**
 * Strict BigQuery, Storage and Pub/Sub services on 127.0.0.1, with all of our tables created.
 * They run in this process, so a child process that uses them must be started asynchronously.
 */
export async function startGoogle(changedLimits: Partial<Limits> = {}) {
  const limits: Limits = {
    pace: 1,
    schemaLagMs: 0,
    jobMs: 2,
    jobsADay: 30_000,
    requestBytes: 10_000_000,
    pageRows: 1_000,
    ...changedLimits,
  };
  const traffic = createTraffic();
  const storage = loopbackStorage();
  const bigquery = loopbackBigQuery(limits, (uri) => storage.find(uri).bytes);
  const servers = {
    bigquery: await serveJsonApi(traffic, bigquery.route),
    storage: await serveJsonApi(traffic, storage.route),
    pubsub: await startPubSub(traffic),
  };
  const createTable = ({ name, columns, partition }: Table) =>
    bigquery.tables.set(name, new LoopbackTable(limits, name, columns, partition));
  Object.values(TABLES).forEach(createTable);

  const settings = { project_id: PROJECT, dataset: DATASET, bigquery_location: undefined };
  const connection = (service: keyof typeof servers, changes?: Connection) => ({
    endpoint: servers[service].endpoint,
    pace: limits.pace,
    ...changes,
  });

  return {
    /** All that a function or the command needs to run against these services. */
    environment: {
      BIGQUERY_EMULATOR_HOST: servers.bigquery.endpoint,
      STORAGE_EMULATOR_HOST: servers.storage.endpoint,
      PUBSUB_EMULATOR_HOST: servers.pubsub.endpoint,
      METADATA_SERVER_DETECTION: "none",
      NO_PROXY: "127.0.0.1",
      PROJECT_ID: PROJECT,
      DATASET,
      PARSED_TOPIC: "parsed",
      WORK_BUCKET: "work",
      BLACKLIST_BUCKET: "blacklist",
    },
    limits,

    /** New adapters on the real clients, as one more instance of a function would have. */
    warehouse: (changes?: Connection) =>
      bigQueryWarehouse(settings, connection("bigquery", changes)),
    objects: (changes?: Connection) => cloudStorage(settings, connection("storage", changes)),
    publisher: (topic: string, changes?: Connection) =>
      pubSubPublisher(settings, topic, connection("pubsub", changes)),

    tables: bigquery.tables,
    /** Makes the table, or replaces it with an empty one. */
    createTable,
    /** Every stored row, repeats included, without its NULL cells. */
    rows: (table: string) => bigquery.tableOf(table).rows,
    uniqueRows: (table: Table) => uniqueRows(table, bigquery.tableOf(table.name).rows),
    fields: (table: string) => bigquery.tableOf(table).fields,

    /** Objects by their `gs://` address. */
    stored: storage.objects,
    upload: storage.put,
    storageConnections: servers.storage.connections,

    published: (topic: string) => servers.pubsub.messages.filter((sent) => sent.topic === topic),
    onPublish: (listener: (message: Published) => void) => servers.pubsub.listeners.add(listener),

    calls: traffic.calls,
    callsTo: (method: Method) => traffic.calls.filter((call) => call.method === method),
    inject: traffic.inject,
    failNext: traffic.failNext,

    stop() {
      for (const server of Object.values(servers)) server.stop();
    },
  };
}

/** The body with which Pub/Sub pushes a message. */
export function pushBody({ id, publishTime, attributes, data }: Message) {
  const payload = data.length > 0 && { data: Buffer.from(data).toString("base64") };
  return {
    message: { messageId: id, publishTime, attributes, ...payload },
    subscription: `projects/${PROJECT}/subscriptions/push`,
  };
}

/** What the table's unique view shows, in the order of its key. */
function uniqueRows({ key, newest, partition, keyFixesPartition }: Table, rows: Row[]) {
  const columns = keyFixesPartition ? [...key, partition] : key;
  const outranks = (row: Row, kept: Row) =>
    newest ? `${row[newest]}` > `${kept[newest]}` : `${row[partition]}` < `${kept[partition]}`;
  const byKey = new Map<string, Row>();
  for (const row of rows) {
    const id = JSON.stringify(columns.map((column) => row[column]));
    const kept = byKey.get(id);
    if (!kept || outranks(row, kept)) byKey.set(id, row);
  }
  return [...byKey.keys()].sort().map((id) => byKey.get(id) as Row);
}
