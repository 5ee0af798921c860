import { averagingWeights } from '../geometry/measure';
import { indicesWhere } from '../geometry/index-list';
import { sumOf } from '../model/numbers';
import type { LoosePoints } from '../model/points';
import type { Step } from './elements';
import type { Source } from './spec';
import { weightedCentres } from './weights';

/** One point: the mean of all the others, by their length, area or volume. */
export function probe({ geometry }: Source): Step {
  const sizes = averagingWeights(geometry);
  const columns = indicesWhere(sizes.length, (point) => sizes[point] > 0);
  const total = sumOf(sizes);
  const weights = {
    rowStarts: Uint32Array.of(0, columns.length),
    columns,
    values: new Float64Array(columns.length).map((_, at) => sizes[columns[at]] / total),
  };

  const positions = geometry.positions && weightedCentres(weights, geometry.positions);
  const points: LoosePoints = { count: 1, names: ['Probe'] };
  if (positions) points.positions = positions;
  const dimensions = Uint8Array.of(geometry.dimensions[columns[0]]);
  return {
    weights,
    points,
    geometry: { positions, sizes: Float64Array.of(total), dimensions },
    notes: [],
  };
}
