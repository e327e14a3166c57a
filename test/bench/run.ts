import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Figure } from "./measure.ts";

const all = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".bench.ts"))
  .map((file) => file.replace(".bench.ts", ""));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

const rounded = (value: number) =>
  (value < 100 ? Number(value.toPrecision(3)) : Math.round(value)).toLocaleString("en");

function line({ work, ours, baseline, baselineName, unit, atMost, atLeast, note }: Figure) {
  const ratio = ours / baseline;
  const met = ratio <= (atMost ?? Number.POSITIVE_INFINITY) && ratio >= (atLeast ?? 0);
  const bound = atMost ? `at most ${atMost}` : atLeast && `at least ${atLeast}`;
  const cells = [
    note ? `${work} (${note})` : work,
    `${rounded(ours)} ${unit}`,
    `${rounded(baseline)} ${unit}, ${baselineName}`,
    ratio.toFixed(2),
    bound ? `${bound}: ${met ? "met" : "MISSED"}` : "none",
  ];
  return `| ${cells.join(" | ")} |`;
}

if (process.env.WIREHOUSE_BENCH_CHILD) {
  const { figures } = await import(`./${asked[0]}.bench.ts`);
  for (const figure of await figures()) console.log(line(figure));
} else {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log("| Work | Wirehouse | Baseline | Ratio | Target |\n|---|---|---|---|---|");
  // Each in a process of its own, so that none inherits another's heap.
  for (const name of asked.length > 0 ? asked : all) {
    const env = { ...process.env, WIREHOUSE_BENCH_CHILD: "1" };
    const [code] = await once(fork(fileURLToPath(import.meta.url), [name], { env }), "exit");
    if (code !== 0) process.exitCode = 1;
  }
}
