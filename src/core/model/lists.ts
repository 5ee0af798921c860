/** How many items of a sorted list come before `limit`. */
export function countBelow<Item extends number | string>(
  sorted: ArrayLike<Item>,
  limit: Item,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Evenly spaced items from the first on, and no more than `most`. */
export function thinnedTo<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, at) => at % stride === 0);
}
