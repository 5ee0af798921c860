// A series has thousands of files, most often named by one index, and a browser takes long over
// each read. So a few are looked at first, to see whether the rest need be.

import type { FileHandle } from './file-handle';

const FEWEST_IN_A_SERIES = 16;

/** Splits off, for each run of files named alike but for their numbers, all but its two ends. */
export function splitSeries(files: FileHandle[]): { ends: FileHandle[]; inner: FileHandle[] }[] {
  const alike = Map.groupBy(files, ({ path }) => path.replace(/\d+/g, '#'));
  return [...alike.values()].map((group) =>
    group.length < FEWEST_IN_A_SERIES
      ? { ends: group, inner: [] }
      : { ends: [group[0], group[group.length - 1]], inner: group.slice(1, -1) },
  );
}
