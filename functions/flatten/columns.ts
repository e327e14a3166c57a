import type { Value } from "../../shared/ports.ts";
import type { Column, ColumnType, Table } from "../../shared/tables.ts";
import type { Cell, Exploded } from "./explode.ts";
import { columnName } from "./names.ts";
import { convert, textOf, typeOf } from "./types.ts";

const MAX_COLUMNS = 10_000;

/** A value and its column. Without a column, it goes to `_overflow` under its label. */
export interface Placed {
  readonly column: Column | undefined;
  readonly label: string;
  readonly value: Value;
}

/** A flat table's columns, found by the path in their description. */
export class Columns {
  /** The table with these columns. */
  readonly table: Table;
  readonly #all: Column[] = [];
  readonly #byLabel = new Map<string, Column>();
  readonly #names: Set<string>;
  readonly #readsText: boolean;

  /** `readsText` lets quoted digits into a number's column, as BigQuery's detection expects. */
  constructor(table: Table, columns: readonly Column[], readsText = false) {
    this.table = { ...table, columns: this.#all };
    // In a query, a column named like its table hides the table.
    this.#names = new Set([table.name, table.uniqueView ?? table.name]);
    this.#readsText = readsText;
    for (const column of columns) this.#add(column);
  }

  get isFull(): boolean {
    return this.#all.length >= MAX_COLUMNS;
  }

  has(label: string): boolean {
    return this.#byLabel.has(label);
  }

  /** The path's own column if the value fits it, else the sibling for the value's type. */
  place(cell: Cell): Placed {
    const { label } = cell.path;
    const column = this.#byLabel.get(label);
    if (!column) return { column, label, value: textOf(cell.leaf) };
    const suits = column.type === typeOf(cell) || (this.#readsText && readsAs(cell, column.type));
    const value = suits ? convert(cell.leaf, column.type) : undefined;
    if (value !== undefined) return { column, label, value };

    const type = ownType(cell);
    if (type === column.type) return { column, label, value: convert(cell.leaf, type) };
    const sibling = `${label} as ${type.toLowerCase()}`;
    return { column: this.#byLabel.get(sibling), label: sibling, value: convert(cell.leaf, type) };
  }

  /** Adds the columns that the documents lack, as far as there is room, and returns them. */
  grow(documents: readonly Exploded[], detected?: ReadonlyMap<string, ColumnType>): Column[] {
    const before = this.#all.length;
    for (const { cells } of documents.flatMap(({ groups }) => groups)) {
      for (const cell of cells) {
        const { label, words } = cell.path;
        if (!this.has(label)) this.#create(words, label, detected?.get(label) ?? typeOf(cell));
        const placed = this.place(cell);
        const own = this.#byLabel.get(label);
        if (placed.column || !own) continue;
        const type = ownType(cell);
        this.#create([own.name, "as", type.toLowerCase()], placed.label, type);
      }
    }
    return this.#all.slice(before);
  }

  #create(words: readonly string[], label: string, type: ColumnType): void {
    if (this.isFull) return;
    const name = columnName(words, label, (taken) => this.#names.has(taken));
    this.#add({ name, type, description: label });
  }

  #add(column: Column): void {
    this.#all.push(column);
    this.#byLabel.set(column.description, column);
    this.#names.add(column.name.toLowerCase());
  }
}

/** The type that holds a cell as it is. Text holds whatever nothing else does. */
function ownType(cell: Cell): ColumnType {
  const type = typeOf(cell);
  return convert(cell.leaf, type) === undefined ? "STRING" : type;
}

/** Whether a cell may go to a column of another type. `007` is not 7, and 1 is not true. */
function readsAs({ leaf }: Cell, type: ColumnType): boolean {
  return type === "BOOLEAN" ? /^(?:true|false)$/.test(textOf(leaf)) : type !== "NUMERIC";
}
