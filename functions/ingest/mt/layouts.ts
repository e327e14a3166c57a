/**
 * The notation of the layout tables. A layout lists a message's fields and sequences in order:
 *
 *     32A       a field           50AFK   one of its options; `59-AF` also allows no letter
 *     B(...)    a sequence, under its letter or its 16R code
 *     (...)     a loop that has no letter
 *     ? * +     after either: optional, any number of times, at least once
 *     ...       the fields of another message may be quoted here
 *
 * A key such as `202_COV` is the layout of a variant.
 */

import { PAYMENT_LAYOUTS } from "./tables/payment-layouts.ts";
import { readTables } from "./tables/read.ts";
import { SECURITIES_LAYOUTS } from "./tables/securities-layouts.ts";
import { SYSTEM_LAYOUTS } from "./tables/system-layouts.ts";
import { TRADE_LAYOUTS } from "./tables/trade-layouts.ts";
import { TREASURY_LAYOUTS } from "./tables/treasury-layouts.ts";

/** A field, which has `tags`, or a sequence, which has `items`. */
export interface Item {
  readonly name: string;
  readonly tags: readonly string[];
  readonly items: readonly Item[];
  readonly optional: boolean;
  readonly repeats: boolean;
}

export interface Layout {
  readonly root: Item;
  readonly tags: ReadonlySet<string>;
  /** How its sequences are known: by 16R and 16S, by the order of its fields, or it has none. */
  readonly sequences: "marked" | "implied" | "none";
  readonly quotes: boolean;
}

/** A variant, and the tags that give it away: it must have them, and the plain type cannot. */
export interface Variant {
  readonly name: string;
  readonly signs: readonly string[];
}

const TOKEN = /(\w*)\(|\)[?*+]?|(\d+)([-A-Z]*)[?*+]?/g;
const BLOCK_CODE = /[A-Z]{3}\(/;

let notations: Map<string, string> | undefined;
const layouts = new Map<string, Layout>();
const variants = new Map<string, Variant[]>();

export function layoutOf(key: string): Layout | undefined {
  const known = layouts.get(key);
  if (known) return known;
  const notation = table().get(key);
  if (notation === undefined) return undefined;
  const layout = compile(notation);
  layouts.set(key, layout);
  return layout;
}

export function variantsOf(type: string): readonly Variant[] {
  let found = variants.get(type);
  if (!found) {
    const keys = [...table().keys()].filter((key) => key.startsWith(`${type}_`));
    found = keys.map((key) => ({
      name: key.slice(type.length + 1),
      signs: mandatoryTags(layoutOf(key)?.root).filter((tag) => !layoutOf(type)?.tags.has(tag)),
    }));
    variants.set(type, found);
  }
  return found;
}

function table(): Map<string, string> {
  notations ??= readTables(
    SYSTEM_LAYOUTS,
    PAYMENT_LAYOUTS,
    TREASURY_LAYOUTS,
    TRADE_LAYOUTS,
    SECURITIES_LAYOUTS,
  );
  return notations;
}

function compile(notation: string): Layout {
  const marked = BLOCK_CODE.test(notation);
  const tags = new Set<string>();
  const outer: { name: string; items: Item[] }[] = [];
  let items: Item[] = [];
  for (const [token, opening, number, options] of notation.matchAll(TOKEN)) {
    const occurs = { optional: /[?*]$/.test(token), repeats: /[*+]$/.test(token) };
    if (opening !== undefined) {
      outer.push({ name: opening, items });
      items = [];
    } else if (number) {
      const own = [...(options || "-")].map((letter) => number + letter.replace("-", ""));
      for (const tag of own) tags.add(tag);
      const name = own.length === 1 ? (own[0] as string) : number;
      items.push({ name, tags: own, items: [], ...occurs });
    } else {
      const { name, items: siblings } = outer.pop() as (typeof outer)[number];
      siblings.push({ name: name || `Loop_${items[0]?.name}`, tags: [], items, ...occurs });
      items = siblings;
    }
  }
  // A general sequence that is always there once adds nothing but a step to the path.
  const [first] = items;
  if (!marked && first?.items.length && !first.optional && !first.repeats) {
    items = [...first.items, ...items.slice(1)];
  }
  const nested = items.some((item) => item.items.length > 0);
  return {
    root: { name: "", tags: [], items, optional: false, repeats: false },
    tags,
    sequences: marked ? "marked" : nested ? "implied" : "none",
    quotes: notation.includes("..."),
  };
}

function mandatoryTags(item: Item | undefined): string[] {
  return !item || item.optional ? [] : [...item.tags, ...item.items.flatMap(mandatoryTags)];
}
