import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A file that ships with Wirehouse. The package finds itself by name, bundled or not. */
export function packagePath(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("wirehouse/package.json")), path);
}
