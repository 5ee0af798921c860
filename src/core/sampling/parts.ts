import { cornerReader } from '../geometry/cells';
import { InputError } from '../model/input-error';
import type { Mesh, Part } from '../model/mesh';
import { pointCount, type MeshPoints } from '../model/points';
import { pointOfElement } from './elements';

export function findParts({ parts }: Mesh, names: string[]): Part[] {
  const known = new Set(parts.map(({ name }) => name));
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined && names.length > 0) {
    return parts.filter(({ name }) => names.includes(name));
  }
  const cause = unknown === undefined ? 'No part is chosen.' : `There is no part "${unknown}".`;
  const remedy =
    known.size > 0
      ? `The parts are: ${[...known].join(', ')}.`
      : 'This mesh has no parts, so use a crop box instead.';
  throw new InputError(`${cause} ${remedy}`);
}

/**
 * Gives each point a number for the set of `parts` that it lies in, 0 for none. A node on the seam
 * between two parts is in both, and so differs from the nodes of either.
 */
export function labelByParts(points: MeshPoints, parts: Part[]): Uint32Array {
  const labels = new Uint32Array(pointCount(points));
  const readCorners = cornerReader(points.mesh);
  const corners: number[] = [];
  let nextLabel = 1;
  for (const { firstCell, cells } of parts) {
    const firstLabel = nextLabel;
    const successors = new Map<number, number>();
    const relabel = (element: number): void => {
      const point = pointOfElement(points, element);
      if (labels[point] >= firstLabel) return;
      const label = successors.get(labels[point]) ?? nextLabel++;
      successors.set(labels[point], label);
      labels[point] = label;
    };
    for (let cell = firstCell; cell < firstCell + cells; cell++) {
      if (points.location === 'cell') {
        relabel(cell);
      } else {
        const count = readCorners(cell, corners);
        for (let corner = 0; corner < count; corner++) relabel(corners[corner]);
      }
    }
  }
  return labels;
}
