import type { BankMessage, Event } from "../../functions/ingest/read.ts";
import { stringifyJson } from "../../shared/json.ts";
import { printDocuments } from "../documents.ts";
import type { CommonOptions } from "../options.ts";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\[\]|\{\}|[[\]{},:]/g;

export function run(paths: string[], { environment }: CommonOptions): Promise<number> {
  const layOut = process.stdout.isTTY ? indented : String;
  return printDocuments(paths, environment, (message) => [layOut(jsonOf(message))]);
}

function jsonOf(message: BankMessage | Event): string {
  if ("event" in message) return stringifyJson(message.event);
  return message.swiftflow ? stringifyJson(message.swiftflow) : JSON.stringify(message.document);
}

/** Works on the text, since JSON.parse would round an event's numbers. */
function indented(json: string): string {
  let depth = 0;
  const newLine = (): string => `\n${"  ".repeat(depth)}`;
  return json.replace(TOKEN, (token) => {
    if (token === ":") return ": ";
    if (token.length > 1) return token;
    const closes = token === "]" || token === "}";
    if (token !== ",") depth += closes ? -1 : 1;
    return closes ? newLine() + token : token + newLine();
  });
}
