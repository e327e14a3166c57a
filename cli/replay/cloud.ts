import { pubSubPublisher } from "../../shared/google/publisher.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import { STAGES, type Stage } from "./candidates.ts";
import type { Target } from "./target.ts";

const TOPICS: Record<Stage, string> = { ingest: "messages", flatten: "parsed", audit: "uploads" };

/** Publishes each message to the topic that it came from. */
export function cloudTarget(environment: Environment, prefix: string): Target {
  const settings = readSettings(["project_id", "dataset", "bigquery_location"], environment);
  const topics = STAGES.map((stage) => ({
    stage,
    publisher: pubSubPublisher(settings, `${prefix}-${TOPICS[stage]}`),
  }));
  return {
    warehouse: bigQueryWarehouse(settings),
    async send(candidates) {
      for (const { stage, publisher } of topics) {
        const messages = candidates.filter((it) => it.stage === stage).map((it) => it.message);
        await publisher.publish(messages);
      }
      return 0;
    },
  };
}
