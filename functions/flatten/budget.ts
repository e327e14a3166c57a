/** Runs the work once there is room for its weight. */
export type Budget = <Result>(weight: number, work: () => Promise<Result>) => Promise<Result>;

/** Work starts in the order of its coming. What is heavier than the whole budget runs alone. */
export function budget(total: number): Budget {
  const waiting: { weight: number; start: () => void }[] = [];
  let used = 0;
  const fits = (weight: number): boolean => used === 0 || used + weight <= total;

  return async (weight, work) => {
    if (waiting.length === 0 && fits(weight)) used += weight;
    else await new Promise<void>((start) => waiting.push({ weight, start }));
    try {
      return await work();
    } finally {
      used -= weight;
      for (let next = waiting[0]; next && fits(next.weight); next = waiting[0]) {
        used += next.weight;
        waiting.shift()?.start();
      }
    }
  };
}
