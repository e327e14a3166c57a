export interface BatchLimits {
  readonly count: number;
  readonly bytes: number;
}

/** Consecutive items within both limits. An item over the size limit gets a batch to itself. */
export function* batches<Item extends { readonly bytes: number }>(
  items: Iterable<Item>,
  limits: BatchLimits,
): Generator<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    if (batch.length === limits.count || (batch.length > 0 && bytes + item.bytes > limits.bytes)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(item);
    bytes += item.bytes;
  }
  if (batch.length > 0) yield batch;
}

export function halves<Item>(items: readonly Item[]): [Item[], Item[]] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

const SENDERS = 4;

/** Sends a few batches at a time, making each only when its turn comes. `send` must not throw. */
export async function sendAll<Batch>(
  queue: Generator<Batch>,
  send: (batch: Batch) => Promise<void>,
): Promise<void> {
  const sender = async (): Promise<void> => {
    for (const batch of queue) await send(batch);
  };
  await Promise.all(Array.from({ length: SENDERS }, sender));
}
