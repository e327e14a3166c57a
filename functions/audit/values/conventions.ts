import { InputError } from "../../../shared/errors.ts";
import { quoted } from "./fault.ts";

interface Example {
  readonly line: number;
  readonly text: string;
}

/** Values that tell two choices apart, or that they would read differently. */
interface Evidence {
  count: number;
  first: Example | undefined;
}

/** A stray value does not unsettle a file that has this many for the other choice. */
const CLEAR_MAJORITY = 20;

/** Gathers what a file's values say about one of its conventions, such as the decimal mark. */
export class Convention<Choice extends string> {
  readonly #setting: string;
  readonly #choices: readonly Choice[];
  /** `[a][b]`: the values that can be read under a, but not under b. */
  readonly #favouring: Evidence[][];
  /** `[a][b]`: the values that can be read under both, with two meanings. */
  readonly #disputed: Evidence[][];

  constructor(setting: string, choices: readonly Choice[]) {
    const table = (): Evidence[][] =>
      choices.map(() => choices.map(() => ({ count: 0, first: undefined })));
    this.#setting = setting;
    this.#choices = choices;
    this.#favouring = table();
    this.#disputed = table();
  }

  /** Notes a value, with its meaning under each choice, or undefined where it has none. */
  see(readings: readonly (string | undefined)[], text: string, line: number): void {
    for (let a = 0; a < readings.length; a++) {
      if (readings[a] === undefined) continue;
      for (let b = 0; b < readings.length; b++) {
        if (readings[a] === readings[b]) continue;
        const table = readings[b] === undefined ? this.#favouring : this.#disputed;
        const evidence = between(table, a, b);
        evidence.count++;
        evidence.first ??= { line, text };
      }
    }
  }

  /** The choice that most values fit, or undefined if no value depends on it. Never a guess. */
  settle(): Choice | undefined {
    const indexes = [...this.#choices.keys()];
    const favouring = (a: number, b: number): number => between(this.#favouring, a, b).count;
    const best = indexes.reduce((a, b) => (favouring(b, a) > favouring(a, b) ? b : a));
    for (const rival of indexes) {
      const [pro, contra] = [favouring(best, rival), favouring(rival, best)];
      const disputed = between(this.#disputed, best, rival).count > 0;
      const settled = disputed
        ? pro > 0 && pro >= contra * CLEAR_MAJORITY
        : pro > contra || pro === 0;
      if (!settled) throw this.#refusal(best, rival);
    }
    return indexes.some((rival) => favouring(best, rival) > 0) ? this.#choices[best] : undefined;
  }

  #refusal(best: number, rival: number): InputError {
    const pro = between(this.#favouring, best, rival).first;
    const contra = between(this.#favouring, rival, best).first;
    const { line, text } = contra ??
      between(this.#disputed, best, rival).first ?? { line: 1, text: "" };
    const [a, b] = [this.#choices[best], this.#choices[rival]];
    const cause = pro
      ? `fits only ${b}, but ${quoted(pro.text)} on line ${pro.line} fits only ${a}`
      : `can be read in two ways, and nothing in the file says which`;
    const reason = `${quoted(text)} ${cause}: set ${this.#setting} to ${a} or ${b}`;
    return new InputError(`ambiguous_${this.#setting}`, reason, { line });
  }
}

function between(table: Evidence[][], a: number, b: number): Evidence {
  return table[a]?.[b] as Evidence;
}
