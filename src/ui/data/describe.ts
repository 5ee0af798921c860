import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import { formatCount } from '../../core/model/format-number';
import { pointCount } from '../../core/model/points';

/** "3,946 faces", "5 points". */
export function describePoints(dataset: Dataset): string {
  const { points } = dataset;
  let noun = 'point';
  if (points.mesh) noun = datasetKind(dataset) === 'volume' ? 'cell' : 'face';
  if (points.mesh && points.location === 'node') noun = 'node';
  return formatCount(pointCount(points), noun);
}
