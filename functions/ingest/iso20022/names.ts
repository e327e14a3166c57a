import table from "./repeating.json" with { type: "json" };
import { localName } from "./xml.ts";

type Messages = "all" | readonly string[];

/** What a tag stands for. */
export interface Name {
  readonly tag: string;
  /** The tag without its prefix. */
  readonly key: string;
  /** The parents under which the standard lets it repeat, each with the messages where it does. */
  readonly repeats: ReadonlyMap<string, Messages> | undefined;
}

const REPEATS = new Map<string, Map<string, Messages>>();
for (const [key, parents] of Object.entries(table.underParents)) {
  REPEATS.set(key, new Map(parents.split(" ").map((parent) => [parent, "all"])));
}
for (const [key, parents] of Object.entries(table.underParentsInMessages)) {
  const repeats = REPEATS.get(key) ?? new Map();
  for (const [parent, types] of Object.entries(parents)) repeats.set(parent, types.split(" "));
  REPEATS.set(key, repeats);
}

const MAX_REMEMBERED = 20_000;
const MAX_REMEMBERED_LENGTH = 100;
const remembered = new Map<string, Name>();

/** Tags are remembered, because a key that the engine has seen before is far cheaper to store. */
export function nameOf(tag: string): Name {
  return remembered.get(tag) ?? remember(tag);
}

export function mayRepeat(name: Name, parent: Name, messageType: string): boolean {
  const messages = name.repeats?.get(parent.key);
  if (!messages) return false;
  return messages === "all" || messages.some((type) => messageType.startsWith(type));
}

function remember(tag: string): Name {
  const key = interned(localName(tag));
  const name = { tag: interned(tag), key, repeats: REPEATS.get(key) };
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  if (tag.length <= MAX_REMEMBERED_LENGTH) remembered.set(name.tag, name);
  return name;
}

/** The engine's own copy of a key. A slice of a message would keep all of it in memory. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}
