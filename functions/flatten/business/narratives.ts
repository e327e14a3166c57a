// What MT payments say by code words in free text, and ISO 20022 in elements of their own.
import { textOf } from "./scope.ts";

export interface Remittance {
  readonly text: string | undefined;
  readonly endToEndId?: string | undefined;
}

export interface Return {
  readonly kind: "return" | "rejection";
  readonly reason: string | undefined;
  readonly originalReference: string | undefined;
  readonly endToEndId: string | undefined;
}

/** The ordering customer's reference runs to the line's end, or to `//` and the next code word. */
const CUSTOMER_REFERENCE = /(?:^|\/\/)\/ROC\/(.*?)(?:\/\/(?=\/[A-Z]{3,4}\/)|$)/m;

/** Field 70. */
export function readRemittance(text: string | undefined): Remittance {
  const match = CUSTOMER_REFERENCE.exec(text ?? "");
  if (!match) return { text };
  const around = [
    match.input.slice(0, match.index),
    match.input.slice(match.index + match[0].length),
  ];
  return { text: textOf(around), endToEndId: textOf(match[1]) };
}

/** Field 72, when its first line makes the message a return or a rejection. */
export function readReturn(text: string | undefined): Return | undefined {
  const code = /^\/(RETN|REJT)\//.exec(text ?? "");
  if (!code) return undefined;
  return {
    kind: code[1] === "RETN" ? "return" : "rejection",
    reason: /^\/([A-Z]{2}\d\d|X[A-Z\d]\d\d|NARR)(?:\/|$)/m.exec(code.input)?.[1],
    originalReference: textOf(/^\/MREF\/(.*)/m.exec(code.input)?.[1]),
    endToEndId: textOf(/^\/TREF\/(.*)/m.exec(code.input)?.[1]),
  };
}

/** A full line was cut wherever it happened to end, so the next one runs on. */
export function unwrap(lines: readonly string[], width: number, gap: string): string {
  return lines.map((line) => (line.length >= width ? line : line.trimEnd() + gap)).join("");
}
