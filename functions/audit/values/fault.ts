/** Why a record is invalid. */
export class Fault {
  readonly code: string;
  readonly reason: string;

  constructor(code: string, reason: string) {
    this.code = code;
    this.reason = reason;
  }
}

const SHOWN_CHARACTERS = 60;

/** A value as a reason quotes it: short, and with its control characters spelt out. */
export function quoted(value: string): string {
  const shown = value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value;
  return JSON.stringify(shown.toWellFormed());
}
