import { MAX_PAYLOAD_BYTES } from "../../shared/limits.ts";
import { batches } from "../batches.ts";
import type { PipelineOptions } from "../pipeline.ts";
import { type Candidate, type Filters, findCandidates } from "../replay/candidates.ts";
import { unsettled } from "../replay/settled.ts";
import type { Target } from "../replay/target.ts";
import { counted, print, progress, visible, warn } from "../terminal.ts";

interface Options extends PipelineOptions, Filters {
  readonly projectId?: string;
  readonly prefix: string;
  readonly dryRun?: boolean;
}

const SENT_AT_ONCE = 1000;

export async function run(_: unknown, options: Options): Promise<number> {
  const target = await openTarget(options);
  const found = await findCandidates(target.warehouse, options);
  const open = await unsettled(target.warehouse, found);
  const due = open.filter((candidate) => {
    const obstacle = obstacleTo(candidate);
    if (obstacle) warn(visible(`${candidate.id} is left out: ${obstacle}`));
    return !obstacle;
  });

  let sent = 0;
  let failed = 0;
  const show = progress();
  for await (const batch of batches(due, SENT_AT_ONCE, ({ message }) => message.data.length)) {
    if (options.dryRun) await print(batch.map(describe).join(""));
    else failed += await target.send(batch);
    sent += batch.length;
    show(() => `${counted(sent, "message")} of ${due.length} so far`);
  }

  const outcome =
    options.dryRun || options.projectId ? "" : `: ${sent - failed} stored, ${failed} failed again`;
  await print(`${options.dryRun ? "Would send" : "Sent"} ${counted(sent, "message")}${outcome}.\n`);
  const settled = found.length - open.length;
  if (settled > 0) await print(`Passed over ${settled} that went through since.\n`);
  return failed > 0 || (due.length < open.length && !options.dryRun) ? 1 : 0;
}

/** Only the flag leads to the cloud: a PROJECT_ID that happens to be set must not. */
async function openTarget(options: Options): Promise<Target> {
  if (!options.projectId) return (await import("../replay/local.ts")).localTarget(options);
  return (await import("../replay/cloud.ts")).cloudTarget(options.environment, options.prefix);
}

function obstacleTo({ stage, message, failure }: Candidate): string | undefined {
  if (!stage) return "it is a dead letter of no function of ours";
  if (stage !== "ingest" || !failure) return undefined;
  if (message.data.length === 0) return "it has no content";
  // Such a row may hold only the start of a file, which would be read as if it were the whole.
  return message.data.length >= MAX_PAYLOAD_BYTES ? "it is too large to send" : undefined;
}

function describe({ id, stage, message, failure }: Candidate): string {
  return `${visible(id)}  ${message.publishTime}  ${stage}  ${failure?.code ?? "dead letter"}\n`;
}
