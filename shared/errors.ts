/** A place in a text. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column?: number;
}

/**
 * Input that would fail the same way every time, so it is stored as a failure and not retried.
 * The reason may quote the input: it belongs in a table, never in a log.
 */
export class InputError extends Error {
  override readonly name = "InputError";
  /** A stable name for the cause, such as `unclosed_block`. */
  readonly code: string;
  readonly reason: string;
  readonly position: Position | undefined;

  constructor(code: string, reason: string, position?: Position) {
    const column = position?.column === undefined ? "" : `, column ${position.column}`;
    super(position ? `line ${position.line}${column}: ${reason}` : reason);
    this.code = code;
    this.reason = reason;
    this.position = position;
  }

  /** The same error for a text that begins at `start` in a larger one. */
  within(start: Position): InputError {
    const { line, column } = this.position ?? { line: 1 };
    const indent = line === 1 ? (start.column ?? 1) - 1 : 0;
    return new InputError(this.code, this.reason, {
      line: start.line + line - 1,
      column: column && column + indent,
    });
  }
}

/**
 * Trouble with something that we depend on. It fails the delivery, so that it comes again.
 * Its message is logged, so it never quotes a message's contents.
 */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
}

/** A wrong setting or a wrong use of the command. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** The line and column of an offset in a text with LF, CRLF or CR line ends. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) {
      line++;
      lineStart = at + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
