import { createHash, hash } from "node:crypto";
import type { Bytes } from "./decoding.ts";

export function sha256(content: string | Uint8Array): string {
  return hash("sha256", content);
}

export async function sha256OfStream(chunks: Bytes): Promise<string> {
  const running = createHash("sha256");
  for await (const chunk of chunks) running.update(chunk);
  return running.digest("hex");
}

/** A 128-bit id that only these parts, in this order, give. */
export function deriveId(...parts: readonly unknown[]): string {
  return sha256(JSON.stringify(parts)).slice(0, 32);
}
