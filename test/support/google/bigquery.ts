import { readJobRequest, runLoad } from "./bigquery-load.ts";
import { encodeRows, type QueryResult, runQuery } from "./bigquery-query.ts";
import { type Limits, LoopbackTable } from "./bigquery-table.ts";
import { ApiError, type Fault, invalid, notFound, type Request, type Route } from "./traffic.ts";

export const PROJECT = "loopback-project";
export const DATASET = "wirehouse";
export const LOCATION = "europe-west6";

type Served = Omit<Route, "service">;

/** One dataset behind BigQuery's REST interface. `readObject` gives a `gs://` address's bytes. */
export function loopbackBigQuery(limits: Limits, readObject: (uri: string) => Buffer) {
  const tables = new Map<string, LoopbackTable>();
  const jobs = new Map<string, { jobReference: object; status: object }>();
  const results = new Map<string, QueryResult>();

  function tableOf(name: string) {
    const table = tables.get(name);
    if (!table) throw notFound(`Table ${PROJECT}:${DATASET}.${name}`);
    return table;
  }

  function describe({ etag, creationTime, expirationTime, fields }: LoopbackTable) {
    const schema = fields.length > 0 ? { fields } : undefined;
    return { json: { etag, creationTime, expirationTime, location: LOCATION, schema } };
  }

  function patch(name: string, { headers, body }: Request) {
    const table = tableOf(name);
    if ((headers["if-match"] ?? table.etag) !== table.etag) {
      throw new ApiError(412, "conditionNotMet", "Precondition check failed.");
    }
    const { fields } = JSON.parse(body.toString()).schema;
    table.countUpdate();
    table.checkChange(fields);
    table.replaceSchema(fields);
    return describe(table);
  }

  function create({ body }: Request) {
    const { tableReference, expirationTime, schema } = JSON.parse(body.toString());
    const name = tableReference.tableId;
    if (tables.has(name)) throw new ApiError(409, "duplicate", `Already Exists: Table ${name}`);
    const table = new LoopbackTable(limits, name, schema?.fields ?? []);
    table.expirationTime = expirationTime;
    tables.set(name, table);
    return describe(table);
  }

  function insertAll(name: string, { body }: Request): Served {
    const { rows, skipInvalidRows, ignoreUnknownValues } = JSON.parse(body.toString());
    const serve = (fault?: Fault) => {
      if (body.length > limits.requestBytes)
        throw invalid("Request payload size exceeds the limit");
      if (rows.length === 0 || rows.length > 50_000) throw invalid("Wrong number of rows");
      if (ignoreUnknownValues) throw invalid("This would drop data");
      const table = tableOf(name);
      const read = table.readStreamed(rows.map(({ json }) => json));
      const stopAll = !skipInvalidRows && read.some(({ error }) => error);
      const reason = typeof fault === "object" && "rowReason" in fault && fault.rowReason;
      const insertErrors = read.flatMap(({ row = {}, error }, index) => {
        if (error) return [{ index, errors: [error] }];
        if (stopAll || (reason && index % 2 === 0)) {
          return [{ index, errors: [{ reason: reason || "stopped", message: "" }] }];
        }
        table.store([row]);
        return [];
      });
      return { json: insertErrors.length > 0 ? { insertErrors } : {} };
    };
    return { method: "tabledata.insertAll", target: name, count: rows.length, serve };
  }

  function insertJob(request: Request): Served {
    const { resource, file } = readJobRequest(request);
    const { jobId, location = LOCATION } = resource.jobReference;
    const { load } = resource.configuration;
    const target = load.destinationTable.tableId;
    const run = (fault?: Fault) => {
      if (typeof fault === "object" && "jobReason" in fault) {
        throw new ApiError(400, fault.jobReason, fault.message);
      }
      const table = tableOf(target);
      table.countJob();
      runLoad(table, load, file ?? readObject(load.sourceUris[0]).toString());
    };
    const serve = (fault?: Fault) => {
      if (!/^[\w-]{1,1024}$/.test(jobId)) throw invalid(`Invalid job ID "${jobId}"`);
      if (location !== LOCATION) throw notFound(`Dataset ${DATASET} in location ${location}`);
      if (jobs.has(jobId)) throw new ApiError(409, "duplicate", `Already Exists: Job ${jobId}`);
      const job = { jobReference: { jobId, location }, status: { state: "RUNNING" } as object };
      jobs.set(jobId, job);
      setTimeout(() => {
        job.status = { state: "DONE", ...errorsOf(() => run(fault)) };
      }, limits.jobMs);
      return { json: job };
    };
    return { method: "jobs.insert", target, load, serve };
  }

  function located<Job>(job: Job | undefined, id: string, { query }: Request) {
    if (!job || query.get("location") !== LOCATION) throw notFound(`Job ${PROJECT}:${id}`);
    return job;
  }

  /** Every query is slow enough to be answered only by getQueryResults. */
  function startQuery({ body }: Request) {
    const jobId = `query_${results.size}`;
    const inDataset = (path: string) => tableOf(path.replace(`${PROJECT}.${DATASET}.`, ""));
    results.set(jobId, runQuery(JSON.parse(body.toString()), inDataset));
    return { json: { jobReference: { jobId, location: LOCATION }, jobComplete: false } };
  }

  function queryPage(jobId: string, request: Request) {
    const { fields, rows } = located(results.get(jobId), jobId, request);
    const start = Number(request.query.get("pageToken"));
    const end = start + limits.pageRows;
    const exactTimes = request.query.get("formatOptions.useInt64Timestamp") === "true";
    const page = encodeRows({ fields, rows: rows.slice(start, end) }, exactTimes);
    return {
      json: {
        jobReference: { jobId, location: LOCATION },
        jobComplete: true,
        schema: { fields },
        rows: page.length > 0 ? page : undefined,
        pageToken: end < rows.length ? String(end) : undefined,
      },
    };
  }

  function route(request: Request): Served {
    const path = request.path
      .replace(new RegExp(`^(/upload)?/bigquery/v2/projects/${PROJECT}/`), "")
      .replace(`datasets/${DATASET}/`, "");
    const [collection, target, action] = path.split("/");
    const by = (method: Route["method"], serve: Route["serve"]) => ({ method, target, serve });
    switch (`${request.verb} ${action ?? collection}`) {
      case "GET tables":
        return by("tables.get", () => describe(tableOf(target)));
      case "PATCH tables":
        return by("tables.patch", () => patch(target, request));
      case "POST tables":
        return by("tables.insert", () => create(request));
      case "DELETE tables":
        return by("tables.delete", () => ({ status: tables.delete(target) ? 204 : 404 }));
      case "POST insertAll":
        return insertAll(target, request);
      case "POST jobs":
        return insertJob(request);
      case "GET jobs":
        return by("jobs.get", () => ({ json: located(jobs.get(target), target, request) }));
      case "POST queries":
        return by("jobs.query", () => startQuery(request));
      case "GET queries":
        return by("jobs.getQueryResults", () => queryPage(target, request));
      default:
        throw notFound(request.path);
    }
  }

  return {
    tables,
    tableOf,
    route: (request: Request): Route => ({ service: "bigquery", ...route(request) }),
  };
}

function errorsOf(job: () => void) {
  try {
    job();
    return {};
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const errorResult = { reason: error.reason, message: error.message };
    return { errorResult, errors: [errorResult] };
  }
}
