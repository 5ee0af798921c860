import { bandCount } from '../../core/model/band-table';
import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import { formatCount } from '../../core/model/format-number';
import { pointCount } from '../../core/model/points';

/** "3,946 faces", "5 points". */
export function describePoints(dataset: Dataset): string {
  const { points } = dataset;
  let noun = dataset.waves ? 'wavenumber' : 'point';
  if (points.mesh) noun = datasetKind(dataset) === 'volume' ? 'cell' : 'face';
  if (points.mesh && points.location === 'node') noun = 'node';
  if (points.mesh && (points.merged || datasetKind(dataset) === 'channels')) noun = 'point';
  return formatCount(pointCount(points), noun);
}

/** "512 frames", "18 bands", both, or nothing for a mean. */
export function describeRows({ time, bands, timeless }: Dataset): string {
  if (time.frames === 0) return 'geometry alone';
  const counts = [
    bands && formatCount(bandCount(bands), 'band'),
    !timeless && formatCount(time.frames, 'frame'),
  ];
  return counts.filter(Boolean).join(', ');
}
