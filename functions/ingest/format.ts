import type { BankDocument } from "../../shared/documents.ts";

/**
 * Finds where messages end in a text that arrives in parts. Only ASCII decides, so the text may
 * be undecoded bytes held as Latin-1, and each message can then be decoded by itself.
 *
 * `from` is where the previous message ended, and the answer is the next one's span. What lies
 * between `from` and `start` is a separator or padding, and is dropped.
 * Undefined means that no whole message is there yet or, when `final`, that only padding is left.
 * Text that is neither a message nor padding gets a span too, so that it fails and is kept.
 * More text never changes an answer already given.
 */
export type FindMessage = (text: string, from: number, final: boolean) => Span | undefined;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One bank message, read. */
export interface Reading {
  /** Its own text, which gives the same message when read alone. */
  readonly raw: string;
  readonly document: BankDocument;
  /** The sender's reference for the message. */
  readonly reference: string | undefined;
}
