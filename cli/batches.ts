const BATCH_BYTES = 1024 * 1024;

/** Gathers items until there are `count` of them, or a megabyte. */
export async function* batches<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  count: number,
  bytesOf: (item: Item) => number,
): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for await (const item of items) {
    batch.push(item);
    bytes += bytesOf(item);
    if (batch.length < count && bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}
