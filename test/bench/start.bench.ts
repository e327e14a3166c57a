import { execFileSync } from "node:child_process";
import { builtCommand } from "./command.ts";
import { type Figure, race } from "./measure.ts";

// Reading extra certificates slows every start of Node alike, which would flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export async function figures(): Promise<Figure[]> {
  const command = builtCommand();
  const node =
    (...args: string[]) =>
    () =>
      execFileSync(process.execPath, args, { env });
  const results: Figure[] = [];
  try {
    for (const kind of ["mt", "iso20022"]) {
      const ours = node(command.cli, "parse", command.generate(kind, 1));
      const times = await race({ ours, baseline: node("-e", "0") }, { rounds: 31 });
      const work = "`wirehouse parse` of one message";
      results.push({ work, note: kind, ...times, baselineName: "`node -e 0`", atMost: 3 });
    }
    return results;
  } finally {
    command.remove();
  }
}
