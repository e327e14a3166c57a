/** One line of the benchmark: our figure beside its baseline from the same run. */
export interface Figure {
  work: string;
  ours: number;
  baseline: number;
  baselineName: string;
  unit: string;
  /** The bound on ours / baseline. */
  atMost?: number;
  atLeast?: number;
  note?: string;
}

export const median = (values: number[]) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * The median milliseconds of two pieces of work. They take turns, so that a busy moment of the
 * machine falls on both, and the first rounds only warm them up.
 */
export async function race(
  work: { ours: () => unknown; baseline: () => unknown },
  { rounds = 15, warmUp = 5 } = {},
) {
  const times = { ours: [] as number[], baseline: [] as number[] };
  for (let round = -warmUp; round < rounds; round++) {
    for (const side of ["ours", "baseline"] as const) {
      const began = performance.now();
      await work[side]();
      if (round >= 0) times[side].push(performance.now() - began);
    }
  }
  return { ours: median(times.ours), baseline: median(times.baseline), unit: "ms" };
}
