import type { Settings } from '../../core/analysis/parameter';
import { selectsSurface } from '../../core/analysis/parameters/output-points';
import type { Dataset } from '../../core/model/dataset';
import { formatNumber } from '../../core/model/format-number';
import type { Box, Vector } from '../../core/sampling/spec';

const known = new WeakMap<Dataset, Box>();

/** The box around a dataset's mesh, or else around its points. */
export function boundsOf(dataset: Dataset): Box {
  let bounds = known.get(dataset);
  if (bounds) return bounds;
  const positions = dataset.points.mesh?.nodes ?? dataset.geometry.positions ?? [0, 0, 0];
  bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let at = 0; at < positions.length; at++) {
    bounds.min[at % 3] = Math.min(bounds.min[at % 3], positions[at]);
    bounds.max[at % 3] = Math.max(bounds.max[at % 3], positions[at]);
  }
  known.set(dataset, bounds);
  return bounds;
}

export function diagonalOf({ min, max }: Box): number {
  return Math.hypot(...max.map((high, axis) => high - min[axis]));
}

/** Coordinates as a setting, to a ten-thousandth of the dataset's size or finer. */
export function coordinatesText(coordinates: number[], dataset: Dataset): string {
  const quantum = 10 ** Math.floor(Math.log10(diagonalOf(boundsOf(dataset)) || 1) - 4);
  return coordinates.map((x) => formatNumber(quantum * Math.round(x / quantum), 12)).join();
}

/** A rake or profile through the middle of the data, so that there is one to see and to adjust. */
export function suggestPlacement(entered: Settings, dataset: Dataset): Settings {
  const { sampling } = entered;
  if (sampling !== 'grid' && sampling !== 'line' && sampling !== 'profile') return {};
  const { min, max } = boundsOf(dataset);
  const sizes = max.map((high, axis) => high - min[axis]);
  const [long, wide, thin] = [0, 1, 2].sort((a, b) => sizes[b] - sizes[a]);

  /** By fractions of the longest, the middle and the shortest side; `lift` is in metres. */
  function place(along: number, across: number, up: number, lift = 0): string {
    const position: Vector = [...min];
    position[long] += along * sizes[long];
    position[wide] += across * sizes[wide];
    position[thin] += up * sizes[thin] + lift;
    return coordinatesText(position, dataset);
  }

  if (!selectsSurface(entered, dataset))
    return { from: place(0.02, 0.5, 0.5), to: place(0.98, 0.5, 0.5) };
  if (sampling === 'profile') {
    const lift = sizes[long] / 20;
    return {
      corner1: place(0, 0.5, 0),
      corner2: place(1, 0.5, 0),
      corner3: place(1, 0.5, 1, lift),
    };
  }
  return { corner1: place(0.1, 0.1, 1), corner2: place(0.9, 0.1, 1), corner3: place(0.9, 0.9, 1) };
}
