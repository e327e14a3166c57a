import { type BankMessage, type Event, readPayload } from "../functions/ingest/read.ts";
import { consultSwiftflow, SWIFTFLOW_SETTINGS } from "../functions/ingest/swiftflow.ts";
import { InputError } from "../shared/errors.ts";
import { type Environment, readSettings } from "../shared/settings.ts";
import { inputs } from "./inputs.ts";
import { localPayload } from "./payloads.ts";
import { Rejections } from "./rejections.ts";
import { counted, Output, progress, terminalLog } from "./terminal.ts";

/** Prints what `render` makes of each message in the files, and gives the exit code. */
export async function printDocuments(
  paths: readonly string[],
  environment: Environment,
  render: (message: BankMessage | Event) => Iterable<string>,
): Promise<number> {
  const settings = readSettings(["encoding", ...SWIFTFLOW_SETTINGS], environment);
  const consult = consultSwiftflow(settings, terminalLog);
  const output = new Output();
  const rejections = new Rejections();
  const show = progress();
  let count = 0;
  for await (const input of inputs(paths)) {
    const { rowId } = await localPayload(input, input.name);
    for await (const items of readPayload(input, { rowId, encoding: settings.encoding })) {
      for (const item of await consult(items)) {
        try {
          if ("error" in item) rejections.add(input.name, item.error);
          else for (const line of render(item)) await output.line(line);
        } catch (error) {
          if (!(error instanceof InputError) || "error" in item) throw error;
          rejections.add(input.name, error.within({ line: item.line }));
        }
      }
      await output.flush();
      count += items.length;
      show(() => `${input.name}: ${counted(count, "message")}`);
    }
  }
  return rejections.finish();
}
