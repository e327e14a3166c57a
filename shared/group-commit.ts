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

/** A `gather` that waits for as long as more requests keep joining, within a limit. */
export function whileArriving(limits: {
  readonly quietMs: number;
  readonly longestMs: number;
}): (waiting: () => number) => Promise<void> {
  return async (waiting) => {
    const deadline = performance.now() + limits.longestMs;
    let before: number;
    do {
      before = waiting();
      await sleep(limits.quietMs);
      // Timers run before the network is read: on a busy process, let what has come join first.
      await nextTurn();
    } while (waiting() > before && performance.now() < deadline);
  };
}
