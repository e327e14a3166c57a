import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder, removed when the test file is done. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "wirehouse-cloud-")));
  return folders.at(-1);
}
