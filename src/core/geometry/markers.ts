import { clamp } from '../model/numbers';
import { boxAround } from './bounds';
import { BoxTree } from './box-tree';
import { indicesWhere } from './index-list';
import { scramble } from './pair-table';
import { distance, vectorAt } from './vector';

/** A marker is an octahedron, the plainest solid that looks much the same from all sides. */
// prettier-ignore
export const MARKER = {
  corners: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]],
  triangles: [
    [0, 2, 4], [2, 1, 4], [1, 3, 4], [3, 0, 4], [2, 0, 5], [1, 2, 5], [3, 1, 5], [0, 3, 5],
  ],
};

/** The radius over the usual spacing: neighbours nearly touch. */
const FILL = 0.45;

/** Limits on the radius over the extent, so that markers neither vanish nor dwarf their layout. */
const SMALLEST = 0.005;
const LARGEST = 0.03;

/** A lone point gives no scale, so its marker has this radius in metres. */
const LONE_RADIUS = 0.001;

const SAMPLES = 500;

/** One radius for all markers in a mesh `extent` across, from their median nearest distance. */
export function markerRadius(centres: Float64Array, extent: number): number {
  const count = centres.length / 3;
  if (count === 0 || !(extent > 0 && extent < Infinity)) return LONE_RADIUS;
  const tree = new BoxTree(centres, centres, indicesWhere(count));

  // Spacings beyond the limits all give the same radius, so the search stays between them.
  const spacingAt = (index: number): number => {
    const centre = vectorAt(centres, index);
    let nearest = Infinity;
    for (let reach = (SMALLEST * extent) / FILL; FILL * reach < 2 * LARGEST * extent; reach *= 2) {
      tree.inBox(boxAround(centre, reach), (other) => {
        nearest = Math.min(nearest, distance(centre, vectorAt(centres, other)) || Infinity);
      });
      if (nearest <= reach) break;
    }
    return nearest;
  };
  const spacings = new Float64Array(Math.min(count, SAMPLES))
    .map((_, sample) => spacingAt(count > SAMPLES ? (scramble(sample) >>> 1) % count : sample))
    .sort();
  const radius = FILL * spacings[spacings.length >> 1];
  return clamp(radius, SMALLEST * extent, LARGEST * extent);
}
