// What MT payments say by code words in free text, and ISO 20022 in elements of their own.
import { textOf } from "./paths.ts";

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
const WRAPPED_REFERENCE = /\/ROC\/((?:(?!\/\/).){0,30})(?<=^.{35})\n(?=([^/\n].*?)(?:\/\/|$))/m;
const MAX_REFERENCE_LENGTH = 35;

/** Several times what field 72 holds. A batch's is read again for each of its transactions. */
const MAX_RETURN_LENGTH = 1000;

/** Field 70. */
export function readRemittance(text: string | undefined): Remittance {
  const match = CUSTOMER_REFERENCE.exec(rejoinReference(text ?? ""));
  if (!match) return { text };
  const around = [
    match.input.slice(0, match.index),
    match.input.slice(match.index + match[0].length),
  ];
  return { text: textOf(around), endToEndId: textOf(match[1]) };
}

/** A reference that reaches the end of a full line goes on, if the two parts are not too long for one. */
function rejoinReference(text: string): string {
  return text.replace(WRAPPED_REFERENCE, (written, start: string, rest: string) =>
    start.length + rest.length <= MAX_REFERENCE_LENGTH ? written.replace("\n", "") : written,
  );
}

/** Field 72, when its first line makes the message a return or a rejection. */
export function readReturn(text: string | undefined): Return | undefined {
  const code = /^\/(RETN|REJT)\//.exec(text?.slice(0, MAX_RETURN_LENGTH) ?? "");
  if (!code) return undefined;
  return {
    kind: code[1] === "RETN" ? "return" : "rejection",
    reason: /^\/([A-Z]{2}\d\d|X[A-Z\d]\d\d|NARR)(?:\/|$)/m.exec(code.input)?.[1],
    originalReference: textOf(/^\/MREF\/(.*)/m.exec(code.input)?.[1]),
    endToEndId: textOf(/^\/TREF\/(.*)/m.exec(code.input)?.[1]),
  };
}
