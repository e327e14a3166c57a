import { setTimeout as sleep } from "node:timers/promises";
import { PassThroughClient } from "google-auth-library";
import { ServiceError } from "../errors.ts";

/** What a test may change about an adapter. */
export interface Connection {
  /** Takes the place of Google, and of the service's `*_EMULATOR_HOST` variable. */
  readonly endpoint?: string;
  /** Scales every pause: 0.01 backs off a hundred times sooner. */
  readonly pace?: number;
  /** How long a service may stay silent. */
  readonly timeoutMs?: number;
}

export const TIMEOUT_MS = 60_000;
/** The pauses between them add up to at least 15 s, which outlasts a rate limit's 10 s window. */
export const ATTEMPTS = 8;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 16_000;

/** Google's words for these name a resource or a limit. For others they can quote a row. */
const SAFE_TO_QUOTE =
  /^(accessDenied|forbidden|notFound|quotaExceeded|billingNotEnabled|NOT_FOUND|PERMISSION_DENIED)$/;
const PASSING = /^(job)?(backendError|internalError|(user)?rateLimitExceeded)$/i;

interface Failure {
  /** The HTTP status. None when no answer came, or when a job failed after it was accepted. */
  readonly status?: number | undefined;
  readonly reason: string;
  readonly detail?: string | undefined;
  readonly unanswered?: boolean;
}

export class GoogleError extends ServiceError {
  readonly status: number | undefined;
  readonly reason: string;
  /** Whether the same call may well succeed within seconds. */
  readonly brief: boolean;
  // Private, so that printing the error does not show it.
  readonly #detail: string;

  constructor(doing: string, { status, reason, detail = "", unanswered = false }: Failure) {
    const quote = detail && SAFE_TO_QUOTE.test(reason) ? ` (${detail})` : "";
    super(`${doing} failed: ${status ? `${status} ` : ""}${reason}${quote}`);
    this.status = status;
    this.reason = reason;
    this.brief =
      unanswered ||
      PASSING.test(reason) ||
      status === 408 ||
      status === 429 ||
      (status ?? 0) >= 500;
    this.#detail = detail;
  }

  /** Google's own words, which can quote data: for a table, never for a log. */
  get detail(): string {
    return this.#detail;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof GoogleError && statuses.includes(error.status ?? 0);
}

interface ClientError {
  readonly code?: unknown;
  readonly status?: unknown;
  readonly message?: string;
  readonly errors?: readonly { readonly reason?: string }[];
}

/** Any error of the BigQuery or Storage client as one that is safe to log. */
export function asGoogleError(doing: string, error: unknown): GoogleError {
  if (error instanceof GoogleError) return error;
  const { code, status = code, message = "", errors } = error as ClientError;
  if (message.includes("default credentials")) {
    const reason = "no credentials; run `gcloud auth application-default login`";
    return new GoogleError(doing, { reason });
  }
  return new GoogleError(
    doing,
    typeof status === "number"
      ? { status, reason: errors?.[0]?.reason ?? "error", detail: message }
      : { reason: typeof code === "string" ? code : "no answer", unanswered: true },
  );
}

/** Waits longer after each attempt, by a random share so that instances fall out of step. */
export function backOff(attempt: number, { pace = 1 }: Connection): Promise<void> {
  const longest = Math.min(FIRST_PAUSE_MS * 2 ** (attempt - 1), LONGEST_PAUSE_MS);
  return sleep(longest * (0.5 + Math.random() / 2) * pace);
}

/** Repeats a call through brief trouble. Longer trouble is left to Pub/Sub's redelivery. */
export async function persist<Result>(
  connection: Connection,
  call: (attempt: number) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await call(attempt);
    } catch (error) {
      if (!(error instanceof GoogleError && error.brief) || attempt === ATTEMPTS) throw error;
      await backOff(attempt, connection);
    }
  }
}

/** The HTTP clients can wait for ever on a connection that has gone quiet. */
export function unlessSilent<Result>(
  answer: Promise<Result>,
  { timeoutMs = TIMEOUT_MS }: Connection,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject({ code: "ETIMEDOUT" }), timeoutMs);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Makes a client when it is first needed, and again if that failed. */
export function lazily<Client>(make: () => Promise<Client>): () => Promise<Client> {
  let client: Promise<Client> | undefined;
  return () => {
    client ??= make().catch((error) => {
      client = undefined;
      throw error;
    });
    return client;
  };
}

/**
 * Client options for an emulator; none for Google itself. Given an endpoint alone, the clients
 * would still look for credentials, and send them there.
 */
export function emulatorOptions(endpoint: string | undefined): { apiEndpoint?: string } {
  if (!endpoint) return {};
  const apiEndpoint = endpoint.includes("://") ? endpoint : `http://${endpoint}`;
  // Each client types this by its own copy of the auth library.
  return { apiEndpoint, ...({ authClient: new PassThroughClient() } as object) };
}
