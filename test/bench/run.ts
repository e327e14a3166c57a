import { readdirSync } from "node:fs";
import { cpus } from "node:os";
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

const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString("en");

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

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
console.log("| Work | Wirehouse | Baseline | Ratio | Target |\n|---|---|---|---|---|");
for (const name of asked.length > 0 ? asked : all) {
  const { figures } = await import(`./${name}.bench.ts`);
  for (const figure of await figures()) console.log(line(figure));
}
