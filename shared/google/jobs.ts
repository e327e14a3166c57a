import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type BigQueryApi, type Request, tableReference } from "./bigquery-api.ts";
import { ATTEMPTS, backOff, GoogleError, hasStatus, persist } from "./calls.ts";

export interface LoadJob {
  /** Of all the jobs ever run with one id, at most one succeeds. */
  readonly id: string;
  readonly table: string;
  readonly location: string | undefined;
  /** Members of BigQuery's JobConfigurationLoad. */
  readonly options: object;
  /** JSON lines to upload, unless the options name a source. */
  readonly lines?: readonly string[];
}

interface JobError {
  readonly reason: string;
  readonly message?: string;
}

interface Job {
  readonly status: {
    readonly state: string;
    readonly errorResult?: JobError;
    readonly errors?: readonly JobError[];
  };
}

const FIRST_POLL_MS = 25;
const LONGEST_POLL_MS = 2_000;
/** About ten minutes, by when Pub/Sub has stopped waiting for the answer. */
const MAX_POLLS = 300;

/**
 * Resolves once a job with this id has been seen to succeed. A failed job's id is spent, so the
 * ids are numbered. Every caller tries them in order and moves on only from one seen to have
 * failed, which is why concurrent callers cannot both load the rows.
 */
export async function runLoadJob(api: BigQueryApi, load: LoadJob): Promise<void> {
  let failures = 0;
  for (let number = 0; ; number++) {
    const jobId = `wirehouse_${load.id}_${number}`;
    const { job, ours } = await submit(api, load, jobId);
    const { errorResult, errors = [] } = (await untilDone(api, load, jobId, job)).status;
    if (!errorResult) return;
    if (!ours) continue;
    const detail = [...new Set([errorResult, ...errors].map(({ message }) => message))].join("\n");
    const error = new GoogleError(`BigQuery: job ${jobId}`, { reason: errorResult.reason, detail });
    if (!error.brief || ++failures === ATTEMPTS) throw error;
    await backOff(failures, api.connection);
  }
}

/** Whether a job failed on the rows themselves, rather than on the table or the service. */
export function isDataError(error: unknown): error is GoogleError {
  return (
    error instanceof GoogleError &&
    error.reason === "invalid" &&
    error.detail.includes("Error while reading data")
  );
}

function submit(
  api: BigQueryApi,
  load: LoadJob,
  jobId: string,
): Promise<{ job?: Job; ours: boolean }> {
  const request = insertRequest(api, load, jobId);
  return persist(api.connection, async (attempt) => {
    try {
      return { job: await api.send<Job>(request), ours: true };
    } catch (error) {
      // After a lost reply, the job in the way is our own.
      if (hasStatus(error, 409)) return { ours: attempt > 1 };
      throw error;
    }
  });
}

function insertRequest(api: BigQueryApi, load: LoadJob, jobId: string): Request {
  const job = JSON.stringify({
    jobReference: { projectId: api.settings.project_id, jobId, location: load.location },
    configuration: {
      load: {
        destinationTable: tableReference(api, load.table),
        sourceFormat: "NEWLINE_DELIMITED_JSON",
        createDisposition: "CREATE_NEVER",
        ...load.options,
      },
    },
  });
  const request = { doing: `loading into ${load.table}`, method: "POST", path: "jobs" } as const;
  if (!load.lines) return { ...request, body: job };
  const boundary = randomUUID();
  const parts = [
    `--${boundary}\r\nContent-Type: application/json\r\n\r\n${job}\r\n`,
    `--${boundary}\r\nContent-Type: application/octet-stream\r\n\r\n`,
    ...load.lines,
    `\r\n--${boundary}--`,
  ];
  return {
    ...request,
    upload: true,
    query: { uploadType: "multipart" },
    headers: { "Content-Type": `multipart/related; boundary=${boundary}` },
    body: Buffer.concat(parts.map((part) => Buffer.from(part))),
  };
}

async function untilDone(
  api: BigQueryApi,
  { location }: LoadJob,
  jobId: string,
  submitted: Job | undefined,
): Promise<Job> {
  const doing = `waiting for job ${jobId}`;
  let job = submitted;
  for (let poll = 0; job?.status.state !== "DONE"; poll++) {
    if (poll === MAX_POLLS) throw new GoogleError(`BigQuery: ${doing}`, { reason: "timeout" });
    const pause = Math.min(FIRST_POLL_MS * 2 ** poll, LONGEST_POLL_MS);
    if (job) await sleep(pause * (api.connection.pace ?? 1));
    job = await api.call<Job>({ doing, method: "GET", path: `jobs/${jobId}`, query: { location } });
  }
  return job;
}
