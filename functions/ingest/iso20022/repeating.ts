import table from "./repeating.json" with { type: "json" };

/** For each element that the standard lets repeat, the parents under which it may. */
export type Repeating = ReadonlyMap<string, ReadonlySet<string>>;

const PAIRS_BY_MESSAGE = new Map(Object.entries(table.pairsByMessage));
const compiled = new Map<string, Repeating>();

/** What may repeat in a message type such as `camt.053.001.08`, or in every type. */
export function repeatingIn(messageType = ""): Repeating {
  const pairs = PAIRS_BY_MESSAGE.get(messageType.slice(0, "camt.053".length)) ?? "";
  const repeating = compiled.get(pairs) ?? compile(pairs);
  compiled.set(pairs, repeating);
  return repeating;
}

function compile(pairs: string): Repeating {
  const repeating = new Map<string, Set<string>>();
  for (const [element, parents] of Object.entries(table.parentsByElement)) {
    repeating.set(element, new Set(parents.split(" ")));
  }
  for (const [, parent = "", element = ""] of pairs.matchAll(/(\w+)\/(\w+)/g)) {
    repeating.set(element, new Set(repeating.get(element)).add(parent));
  }
  return repeating;
}
