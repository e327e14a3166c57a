import type { Domain } from "node:domain";
import { http } from "@google-cloud/functions-framework";
import { BusyError } from "../shared/admission.ts";
import { InputError } from "../shared/errors.ts";
import type { Receiver } from "../shared/events.ts";
import { cloudLog, errorFacts, type Log } from "../shared/logging.ts";
import type { Environment } from "../shared/settings.ts";

interface Deployed {
  start(environment: Environment, log: Log): Receiver | Promise<Receiver>;
}

const FUNCTIONS: Record<string, () => Promise<Deployed>> = {
  ingest: () => import("./ingest/cloud.ts"),
  flatten: () => import("./flatten/cloud.ts"),
  audit: () => import("./audit/cloud.ts"),
};

for (const [name, load] of Object.entries(FUNCTIONS)) {
  const start = async (): Promise<Receiver> => (await load()).start(process.env, cloudLog);
  // The served function starts now, so that a wrong setting fails the deployment.
  let receiver = name === process.env.FUNCTION_TARGET ? await start() : undefined;

  // Not cloudEvent(): its conversion of a push passes over messages that have no data.
  http(name, async (request, response) => {
    leaveDomain();
    const began = performance.now();
    const elapsed = (): number => Math.round(performance.now() - began);
    const { body } = request;
    const { message, deliveryAttempt: attempt } = body?.data ?? body ?? {};
    const delivery = { message_id: message?.messageId, attempt };
    try {
      receiver ??= await start();
      const facts = await receiver({
        body,
        eventType: request.get("ce-type"),
        eventId: request.get("ce-id"),
        eventTime: request.get("ce-time"),
      });
      cloudLog("INFO", `${name} done`, { ...delivery, ...facts, ms: elapsed() });
      response.status(204).end();
    } catch (error) {
      const status = statusOf(error);
      const facts = { ...delivery, ...errorFacts(error), ms: elapsed() };
      cloudLog(status === 429 ? "WARNING" : "ERROR", `${name} failed`, facts);
      response.status(status).end();
    }
  });
}

/** Pub/Sub sends the message again after any of these, and in the end to dead_letters. */
function statusOf(error: unknown): number {
  if (error instanceof BusyError) return 429;
  return error instanceof InputError ? 400 : 500;
}

/**
 * The framework runs each request in a domain of its own, where every promise is dear. Our requests
 * share their calls, so none of them is the one to answer for a stray error anyway.
 */
function leaveDomain(): void {
  (process as { domain?: Domain }).domain?.exit();
}
