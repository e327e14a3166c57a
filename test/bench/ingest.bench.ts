import { match } from "node:assert";
import { builtCommand } from "./command.ts";
import type { Figure } from "./measure.ts";

export async function figures(): Promise<Figure[]> {
  const command = builtCommand();
  try {
    const [small, large] = [100_000, 1_000_000].map((count) => {
      const run = command.measure("ingest", command.generate("mt", count));
      match(run.stdout, new RegExp(`mt_nested ${count.toLocaleString("en")},`));
      return run;
    });
    const work = "`wirehouse ingest` of 1,000,000 MT messages";
    const [ours, baseline] = [large.ms / 1000, small.ms / 1000];
    return [
      { work, ours, baseline, baselineName: "100,000 messages", unit: "s", atMost: 12 },
      {
        work,
        note: "peak memory",
        ours: large.peak,
        baseline: 1024,
        baselineName: "the limit",
        unit: "MB",
        atMost: 1,
      },
    ];
  } finally {
    command.remove();
  }
}
