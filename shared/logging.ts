import { ServiceError, UsageError } from "./errors.ts";

export type Severity = "INFO" | "WARNING" | "ERROR";
/** Ids, counts, codes and timings. Never a message's contents. */
export type Facts = Readonly<Record<string, string | number | boolean | undefined>>;
export type Log = (severity: Severity, message: string, facts?: Facts) => void;

/** One JSON object a line, which Cloud Logging reads as a structured entry. */
export const cloudLog: Log = (severity, message, facts) => {
  process.stdout.write(`${JSON.stringify({ severity, message, ...facts })}\n`);
};

/** What may be logged of an error. Other people's error texts can quote the data they refused. */
export function errorFacts(error: unknown): Facts {
  if (error instanceof ServiceError || error instanceof UsageError) return { error: error.message };
  if (!(error instanceof Error)) return { error: typeof error };
  const { code } = error as NodeJS.ErrnoException;
  const frames = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length);
  return { error: error.name, error_code: code, thrown_at: frames?.match(/^ {4}at (.*)/m)?.[1] };
}
