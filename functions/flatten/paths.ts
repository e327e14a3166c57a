import { sha256 } from "../../shared/hash.ts";
import type { Format } from "../../shared/parsed.ts";
import type { ColumnType } from "../../shared/tables.ts";
import { isIsoTextLines, isoType } from "./standards/iso20022.ts";
import { isMtField, mtType } from "./standards/mt.ts";

/** How the array at a path is flattened. */
type Listing =
  /** Its elements are the lines of one text. */
  | "joined"
  /** Each element has its position beside it. */
  | "indexed"
  /** Objects always have their position; plain values only when there are several. */
  | "objects-indexed"
  /** Elements have their position only when there are several. */
  | "indexed-if-several";

/** What a standard says of the object keys that lead to a value. */
interface Standard {
  type(keys: readonly string[]): ColumnType;
  listing(keys: readonly string[]): Listing;
}

const STANDARDS: Record<Format, Standard> = {
  mt: {
    type: mtType,
    listing: (keys) => {
      if (keys.at(-1) === "warnings") return "joined";
      return isMtField(keys) ? "indexed-if-several" : "objects-indexed";
    },
  },
  iso20022: {
    type: isoType,
    listing: (keys) => (keys[0] === "warnings" || isIsoTextLines(keys) ? "joined" : "indexed"),
  },
  json: { type: () => "STRING", listing: () => "objects-indexed" },
};

// BigQuery allows a description 1,024 characters, and a sibling's adds a few words to this.
const MAX_LABEL_LENGTH = 900;
// Events that use ids as keys have no end of paths, so the memory of them starts over.
const MAX_REMEMBERED_PATHS = 50_000;

interface Tree {
  readonly standard: Standard;
  size: number;
}

/** A place in the documents of one format. Each is worked out once, then found by its key. */
export class Path {
  /** Tells it from every other path, and is its column's description. */
  readonly label: string;
  /** What its column's name is made of. */
  readonly words: readonly string[];
  /** The type of text found here. */
  readonly type: ColumnType;
  readonly listing: Listing;
  readonly #tree: Tree;
  readonly #children = new Map<string, Path>();
  #index: Path | undefined;
  #inner: Path | undefined;

  static readonly #roots = new Map<Format, Path>();

  static root(format: Format): Path {
    const known = Path.#roots.get(format);
    if (known && known.#tree.size < MAX_REMEMBERED_PATHS) return known;
    const root = new Path({ standard: STANDARDS[format], size: 0 }, "$", []);
    Path.#roots.set(format, root);
    return root;
  }

  private constructor(tree: Tree, label: string, words: readonly string[], type?: ColumnType) {
    tree.size++;
    this.#tree = tree;
    this.label = label.length > MAX_LABEL_LENGTH ? abridge(label) : label;
    this.words = words;
    this.type = type ?? tree.standard.type(words);
    this.listing = tree.standard.listing(words);
  }

  child(key: string): Path {
    let child = this.#children.get(key);
    if (!child) {
      const step = /^\w+$/.test(key) ? key : JSON.stringify(key);
      child = new Path(this.#tree, `${this.label}.${step}`, [...this.words, key]);
      this.#children.set(key, child);
    }
    return child;
  }

  /** Where the elements of the array here have their positions. */
  get index(): Path {
    this.#index ??= new Path(
      this.#tree,
      `position in ${this.label}`,
      this.#and("index"),
      "INTEGER",
    );
    return this.#index;
  }

  /** An array that is itself an element of the array here. */
  get inner(): Path {
    this.#inner ??= new Path(this.#tree, `${this.label}[*]`, this.#and("item"));
    return this.#inner;
  }

  #and(word: string): string[] {
    return [...this.words, word];
  }
}

function abridge(label: string): string {
  return `${label.slice(0, MAX_LABEL_LENGTH - 20).toWellFormed()}…${sha256(label).slice(0, 16)}`;
}
