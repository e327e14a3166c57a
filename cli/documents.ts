import { type BankMessage, type Event, readPayload } from "../functions/ingest/read.ts";
import { consultSwiftflow, SWIFTFLOW_SETTINGS } from "../functions/ingest/swiftflow.ts";
import { InputError } from "../shared/errors.ts";
import { type Environment, readSettings } from "../shared/settings.ts";
import { isGuessed, warnOfCodePage } from "./code-page.ts";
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

  async function printMessage(file: string, message: BankMessage | Event): Promise<void> {
    if (isGuessed(message, settings.encoding)) warnOfCodePage(file);
    try {
      for (const line of render(message)) await output.line(line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      rejections.add(file, error.within({ line: message.line }));
    }
  }

  let count = 0;
  for await (const input of inputs(paths)) {
    const { rowId } = await localPayload(input, input.name);
    for await (const items of readPayload(input, { rowId, encoding: settings.encoding })) {
      for (const item of await consult(items)) {
        if ("error" in item) rejections.add(input.name, item.error);
        else await printMessage(input.name, item);
      }
      await output.flush();
      count += items.length;
      show(() => `${input.name}: ${counted(count, "message")}`);
    }
  }
  return rejections.finish();
}
