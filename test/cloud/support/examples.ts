import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths.ts";

export const examplePath = (path) => join(ROOT, "examples", path);
export const example = (path) => readFileSync(examplePath(path));
export const exampleMessages = () =>
  readdirSync(examplePath("messages")).map((name) => example(`messages/${name}`));
