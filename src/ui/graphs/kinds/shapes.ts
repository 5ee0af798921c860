// The shapes of data that several kinds of graph ask for.

import { bandCount } from '../../../core/model/band-table';
import { datasetKind } from '../../../core/model/dataset';
import type { Dataset } from '../../../core/model/dataset';

export function isSeries({ time }: Dataset): boolean {
  return time.frames > 1;
}

/** One value at each point in each of several bands. */
export function isBanded(dataset: Dataset): boolean {
  return !isSeries(dataset) && !dataset.decomposition && bandCount(dataset.bands) > 1;
}

/** Several probes, or the points of a line. */
export function isRow(dataset: Dataset): boolean {
  return datasetKind(dataset) === 'channels' && dataset.geometry.sizes.length > 1;
}
