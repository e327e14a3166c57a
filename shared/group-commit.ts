import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

interface Waiting<Request, Result> {
  readonly request: Request;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Lets concurrent callers share one call. Requests that arrive while `commit` runs wait, and go
 * together in the next. `commit` answers each request by position; if it throws, they all fail.
 * `gather` is awaited before each call, to let more requests join.
 */
export function groupCommit<Request, Result>(
  commit: (requests: Request[]) => Promise<Result[]>,
  gather: (waiting: () => number) => Promise<unknown> = () => nextTurn(),
): (request: Request) => Promise<Result> {
  let queue: Waiting<Request, Result>[] = [];
  let draining = false;

  async function drain(): Promise<void> {
    draining = true;
    while (queue.length > 0) {
      await gather(() => queue.length);
      const group = queue;
      queue = [];
      try {
        const results = await commit(group.map(({ request }) => request));
        for (const [index, { resolve }] of group.entries()) resolve(results[index] as Result);
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    draining = false;
  }

  return (request) =>
    new Promise((resolve, reject) => {
      queue.push({ request, resolve, reject });
      if (!draining) void drain();
    });
}

/**
 * A `gather` that waits until enough requests have joined, or `arrived` stops growing, within a
 * limit. Queues that share that count all wait while any is busy, so a rare kind still gathers.
 */
export function whileArriving(
  arrived: () => number,
  limits: { readonly enough: number; readonly quietMs: number; readonly longestMs: number },
): (waiting: () => number) => Promise<void> {
  return async (waiting) => {
    const deadline = performance.now() + limits.longestMs;
    while (waiting() < limits.enough && performance.now() < deadline) {
      const before = arrived();
      await sleep(limits.quietMs);
      // Timers run before the network is read: on a busy process, let what has come join first.
      await nextTurn();
      if (arrived() === before) return;
    }
  };
}
