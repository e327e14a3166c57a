import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const MODULE = join(ROOT, "terraform");

/** The text of all the Terraform files in one of the module's folders. */
export const moduleSource = (folder) =>
  readdirSync(join(MODULE, folder))
    .filter((name) => name.endsWith(".tf"))
    .map((name) => readFileSync(join(MODULE, folder, name), "utf8"))
    .join("");
