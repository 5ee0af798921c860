/**
 * Does `work` for each item, `width` at a time, and gives the results in order. A batch always
 * ends before its fault is thrown, so that nothing is stored after the clean-up.
 */
export async function inBatches<Item, Result>(
  items: Item[],
  width: number,
  signal: AbortSignal,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let first = 0; first < items.length; first += width) {
    signal.throwIfAborted();
    for (const outcome of await Promise.allSettled(items.slice(first, first + width).map(work))) {
      if (outcome.status === 'rejected') throw outcome.reason;
      results.push(outcome.value);
    }
  }
  return results;
}
