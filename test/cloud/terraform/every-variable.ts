import { join } from "node:path";
import { ROOT } from "../support/paths.ts";

/** A value other than the default for every variable. */
export const EVERY_VARIABLE = {
  access: {
    blacklist_editors: ["group:compliance@example.com"],
    operators: ["user:ola@example.com"],
    publishers: ["serviceAccount:gateway@example.com"],
    readers: ["group:analysts@example.com"],
    uploaders: ["group:cards@example.com"],
  },
  alerts: {
    backlog_minutes: 5,
    channels: ["projects/fjord-bank/notificationChannels/7"],
    emails: ["duty@example.com"],
  },
  bigquery_location: "EU",
  blacklist_file: join(ROOT, "examples/audit/blacklist.txt"),
  blacklist_object: "lists/merchants.csv",
  bucket_prefix: "fjord",
  dataset: "traffic",
  date_order: "dmy",
  decimal_mark: "comma",
  deletion_protection: false,
  encoding: "windows-1250",
  event_schemas: { default: '{\n  "required": ["id"]\n}' },
  explode: "stack",
  labels: { team: "payments" },
  max_instances: 3,
  prefix: "the-longest-prefix-1",
  project_id: "a-project-id-of-thirty-letters",
  region: "europe-north1",
  schema_detection: "bigquery",
  state_key: "$.Data.Order Id",
  state_time: "Data.At",
  swiftflow_endpoint: "https://swiftflow.example.com",
  swiftflow_execution: "nested",
  swiftflow_network: { connector: "projects/host/locations/europe-north1/connectors/to-bank" },
  swiftflow_timeout: 2.5,
  swiftflow_token: "a-made-up-token",
  time_zone: "Europe/Oslo",
};
