import { InputError, ServiceError, UsageError } from "../../shared/errors.ts";
import type { Log } from "../../shared/logging.ts";
import type { Settings } from "../../shared/settings.ts";
import type { Item } from "./read.ts";
import { type SwiftflowCall, swiftflowClient } from "./swiftflow-client.ts";

export const SWIFTFLOW_SETTINGS = [
  "swiftflow_execution",
  "swiftflow_endpoint",
  "swiftflow_token",
  "swiftflow_timeout",
] as const;
export type SwiftflowSettings = Settings<(typeof SWIFTFLOW_SETTINGS)[number]>;

/** Gives back the items, in order, with whatever Swiftflow has to add to the bank messages. */
export type Consult = (items: Item[]) => Promise<Item[]>;

const CALLS_AT_ONCE = 8;
const TEST_EVERY_MS = 60_000;

export function consultSwiftflow(settings: SwiftflowSettings, log: Log): Consult {
  const { swiftflow_execution: execution, swiftflow_endpoint: endpoint } = settings;
  if (execution === "disabled") return async (items) => items;
  if (!endpoint) {
    throw new UsageError(`the setting swiftflow_endpoint is required for "${execution}"`);
  }
  const call = swiftflowClient({
    endpoint,
    token: settings.swiftflow_token,
    timeoutMs: settings.swiftflow_timeout * 1000,
  });
  return execution === "nested" ? nested(call) : connectionTest(call, log);
}

function nested(call: SwiftflowCall): Consult {
  const ask = async (item: Item): Promise<Item> => {
    if (!("document" in item)) return item;
    try {
      return { ...item, swiftflow: await call("nested", item.raw) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { rowId, raw, bytes, encoding, line } = item;
      return { rowId, raw, bytes, encoding, error: error.within({ line }) };
    }
  };
  return async (items) => {
    const answered: Item[] = [];
    for (let at = 0; at < items.length; at += CALLS_AT_ONCE) {
      answered.push(...(await Promise.all(items.slice(at, at + CALLS_AT_ONCE).map(ask))));
    }
    return answered;
  };
}

/** The sample that comes back is thrown away: it must never stand in for a real message. */
function connectionTest(call: SwiftflowCall, log: Log): Consult {
  let lastTest = Number.NEGATIVE_INFINITY;
  return async (items) => {
    const due = performance.now() - lastTest > TEST_EVERY_MS;
    if (!due || !items.some((item) => "document" in item)) return items;
    lastTest = performance.now();
    try {
      await call("example", "testing");
      log("INFO", "Swiftflow connection test passed");
    } catch (error) {
      if (!(error instanceof ServiceError || error instanceof InputError)) throw error;
      log("ERROR", "Swiftflow connection test failed", { error: error.message });
    }
    return items;
  };
}
