import type { Item, Layout } from "./layouts.ts";

/** The step that a field takes through a layout whose sequences nothing marks. */
export interface Move {
  readonly to: Place;
  /** How many of the open sequences stay open. */
  readonly keeps: number;
  /** The sequences that it then begins, outermost first. */
  readonly opens: readonly string[];
  /** It returns to a loop that the message had left. */
  readonly backward: boolean;
}

/** The sequences around a field from the root inwards, and its position in each. */
type Trail = readonly { readonly sequence: Item; readonly index: number }[];

const starts = new WeakMap<Layout, Place>();

/** Where a message has got to in its layout. Each move is worked out once. */
export class Place {
  readonly #trail: Trail;
  readonly #known: Map<Item, Place>;
  readonly #moves = new Map<string, Move | null>();

  static start(layout: Layout): Place {
    let start = starts.get(layout);
    if (!start) {
      start = new Place([{ sequence: layout.root, index: -1 }], new Map());
      starts.set(layout, start);
    }
    return start;
  }

  private constructor(trail: Trail, known: Map<Item, Place>) {
    this.#trail = trail;
    this.#known = known;
  }

  /** Null if the layout has no place for the tag from here. */
  move(tag: string): Move | null {
    let move = this.#moves.get(tag);
    if (move === undefined) {
      move = this.#forward(tag) ?? this.#backward(tag);
      this.#moves.set(tag, move);
    }
    return move;
  }

  /** The move into a loop whose opening field is missing, if the tag is the next that it must have. */
  headless(tag: string): Move | undefined {
    const { sequence: root } = this.#trail[0] as Trail[number];
    for (const [index, loop] of root.items.entries()) {
      const second = loop.repeats ? loop.items.filter(({ optional }) => !optional)[1] : undefined;
      if (!second?.tags.includes(tag) || second.repeats) continue;
      return this.#to(0, index, [{ sequence: loop, index: loop.items.indexOf(second) }], true);
    }
    return undefined;
  }

  /** The nearest place wins: the same item again, a later one, then the same one level out. */
  #forward(tag: string): Move | undefined {
    for (const [depth, { sequence, index }] of [...this.#trail.entries()].reverse()) {
      const from = sequence.items[index]?.repeats ? index : index + 1;
      for (let next = from; next < sequence.items.length; next++) {
        const move = this.#enter(depth, next, tag, false);
        if (move) return move;
      }
    }
    return undefined;
  }

  #backward(tag: string): Move | null {
    for (const [index, item] of this.#trail[0]?.sequence.items.entries() ?? []) {
      const move = item.repeats && item.items.length > 0 && this.#enter(0, index, tag, true);
      if (move) return move;
    }
    return null;
  }

  #enter(depth: number, index: number, tag: string, backward: boolean): Move | undefined {
    const { sequence } = this.#trail[depth] as Trail[number];
    const inner = entrance(sequence.items[index] as Item, tag);
    return inner && this.#to(depth, index, inner, backward);
  }

  #to(depth: number, index: number, inner: Trail, backward: boolean): Move {
    const { sequence } = this.#trail[depth] as Trail[number];
    const trail = [...this.#trail.slice(0, depth), { sequence, index }, ...inner];
    const last = trail.at(-1) as Trail[number];
    const field = last.sequence.items[last.index] as Item;
    const to = this.#known.get(field) ?? new Place(trail, this.#known);
    this.#known.set(field, to);
    return { to, keeps: depth, opens: inner.map((step) => step.sequence.name), backward };
  }
}

/** The way into an item for a tag. A sequence cannot begin past its first mandatory item. */
function entrance(item: Item, tag: string): Trail | undefined {
  if (item.tags.includes(tag)) return [];
  for (const [index, inner] of item.items.entries()) {
    const rest = entrance(inner, tag);
    if (rest) return [{ sequence: item, index }, ...rest];
    if (!inner.optional) break;
  }
  return undefined;
}
