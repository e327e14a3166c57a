import table from "./repeating.json" with { type: "json" };
import { localName } from "./xml.ts";

/** What a tag stands for. */
export interface Name {
  readonly tag: string;
  /** The tag without its prefix. */
  readonly key: string;
  /** The parents under which the standard lets it repeat, each with the messages where it does. */
  readonly repeats: ReadonlyMap<string, string> | undefined;
}

const EVERY_MESSAGE = "*";
const REPEATS = new Map<string, Map<string, string>>();
for (const [key, parents] of Object.entries(table.underParents)) {
  REPEATS.set(key, new Map(parents.split(" ").map((parent) => [parent, EVERY_MESSAGE])));
}
for (const [key, messages] of Object.entries(table.underParentsInMessages)) {
  REPEATS.set(key, new Map([...(REPEATS.get(key) ?? []), ...Object.entries(messages)]));
}

const SLOTS = 1 << 16;
const MAX_REMEMBERED_LENGTH = 100;
const remembered = new Array<Name | undefined>(SLOTS).fill(undefined);

/**
 * Tags are remembered, because a key that the engine has seen before is far cheaper to store.
 * In slots, not a Map, so that memory is bounded and no fresh string needs a full hash.
 */
export function nameOf(tag: string): Name {
  let slot = 0;
  for (let at = 0; at < tag.length; at++) slot = (slot * 31 + tag.charCodeAt(at)) & (SLOTS - 1);
  const found = remembered[slot];
  if (found?.tag === tag) return found;
  const key = interned(localName(tag));
  const name = { tag: interned(tag), key, repeats: REPEATS.get(key) };
  if (tag.length <= MAX_REMEMBERED_LENGTH) remembered[slot] = name;
  return name;
}

export function mayRepeat(name: Name, parent: Name, messageType: string): boolean {
  const messages = name.repeats?.get(parent.key);
  if (messages === undefined || messages === EVERY_MESSAGE) return messages !== undefined;
  return messages.split(" ").some((message) => messageType.startsWith(message));
}

/** The engine's own copy of a key. A slice of a message would keep all of it in memory. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}
