import { BigQuery } from "@google-cloud/bigquery";
import type { Settings } from "../settings.ts";
import { asGoogleError, type Connection, emulatorOptions, persist, unlessSilent } from "./calls.ts";

export type WarehouseSettings = Settings<"project_id" | "dataset" | "bigquery_location">;

export interface Request {
  /** Names the call in an error: `reading mt_flat`. */
  readonly doing: string;
  readonly method: "GET" | "POST" | "PATCH" | "DELETE";
  /** Below the project. */
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Buffer;
  readonly upload?: boolean;
}

export interface BigQueryApi {
  readonly settings: WarehouseSettings;
  readonly connection: Connection;
  /** One attempt. */
  send<Reply>(request: Request): Promise<Reply>;
  /** As many attempts as brief trouble calls for. */
  call<Reply>(request: Request): Promise<Reply>;
}

/**
 * BigQuery's REST methods, through the client's `request` with bodies that are already text.
 * Its higher methods replace `{{projectId}}` wherever it stands in the data, copy each row several
 * times, and lose the positions of refused rows.
 */
export function bigQueryApi(settings: WarehouseSettings, connection: Connection): BigQueryApi {
  const endpoint = connection.endpoint ?? process.env.BIGQUERY_EMULATOR_HOST;
  const projectId = settings.project_id;
  const bigquery = new BigQuery({ projectId, autoRetry: false, ...emulatorOptions(endpoint) });

  async function send<Reply>(request: Request): Promise<Reply> {
    const { doing, method, path, query = {}, headers, body, upload } = request;
    const root = `${bigquery.apiEndpoint}${upload ? "/upload" : ""}/bigquery/v2`;
    const options = {
      method,
      uri: `${root}/projects/${projectId}/${path}`,
      qs: Object.fromEntries(Object.entries(query).filter(([, value]) => value !== undefined)),
      headers: { "Content-Type": "application/json", ...headers },
      body,
    };
    try {
      const answer = new Promise<unknown>((resolve, reject) => {
        bigquery.request(options, (error, reply) => (error ? reject(error) : resolve(reply)));
      });
      const reply = await unlessSilent(answer, connection);
      // The client passes on a reply that is not JSON, and its lack of errors would read as success.
      if (method !== "DELETE" && typeof reply !== "object") throw new Error("unreadable reply");
      return reply as Reply;
    } catch (error) {
      throw asGoogleError(`BigQuery: ${doing}`, error);
    }
  }

  return {
    settings,
    connection,
    send,
    call: (request) => persist(connection, () => send(request)),
  };
}

export function tablePath({ settings }: BigQueryApi, name: string): string {
  return `datasets/${settings.dataset}/tables/${name}`;
}

export function tableReference({ settings }: BigQueryApi, name: string): object {
  return { projectId: settings.project_id, datasetId: settings.dataset, tableId: name };
}
