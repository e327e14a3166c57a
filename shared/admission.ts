import { ServiceError } from "./errors.ts";

// A message at work takes some fifty times its size in memory, and an instance has 2 GB.
const SMALL_BYTES = 64 * 1024;
const BUDGET_BYTES = 8 * 1024 * 1024;

/** The instance has no room for this message now. */
export class BusyError extends ServiceError {}

export type Admit = <Result>(bytes: number, work: () => Promise<Result>) => Promise<Result>;

/**
 * Turns a large message away while others use up the budget. Together they would exhaust the
 * memory, and do so again at each redelivery. None waits here, since its request takes memory too.
 */
export function admission(): Admit {
  let atWork = 0;
  async function hold<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
    if (atWork >= BUDGET_BYTES) throw new BusyError("other large messages are using the memory");
    atWork += bytes;
    try {
      return await work();
    } finally {
      atWork -= bytes;
    }
  }
  return (bytes, work) => (bytes <= SMALL_BYTES ? work() : hold(bytes, work));
}
