import { measureFacets } from '../geometry/facets';
import type { Surface } from '../geometry/surface';
import { addScaled, distance, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

interface ArrowSeeds {
  /** The point whose value each arrow shows. */
  points: Uint32Array;
  /** x, y, z of each arrow's tail, in the dataset's coordinates. */
  tails: Float64Array;
  /** The usual distance between neighbouring tails. */
  spacing: number;
}

/** Places tried for each arrow. */
const TRIES = 12;

/** The least gap, over the spacing, at which about one try in `TRIES` finds room. */
const GAP = 0.77;

/** Steps of the plastic-number sequence, which covers a square evenly however long it runs. */
const STEPS = [0.7548776662466927, 0.5698402909980532];

/** About `count` places on a surface, spread evenly in space however unevenly it is meshed. */
export function arrowSeeds(surface: Surface, location: 'cell' | 'node', count: number): ArrowSeeds {
  const { positions, triangles, origin } = surface;
  const cornersOf = (triangle: number): Vector[] =>
    [0, 1, 2].map((corner) => vectorAt(positions, triangles[3 * triangle + corner]));
  const areasUpTo = new Float64Array(measureFacets(surface).areas);
  let area = 0;
  for (let triangle = 0; triangle < areasUpTo.length; triangle++) {
    areasUpTo[triangle] = area += areasUpTo[triangle];
  }

  const tries = area > 0 && count > 0 ? Math.ceil(TRIES * count) : 0;
  const spacing = tries > 0 ? Math.sqrt(area / count) : 0;
  const claim = roomKeeper(GAP * spacing);
  const points: number[] = [];
  const tails: number[] = [];
  for (let attempt = 1; attempt <= tries; attempt++) {
    const triangle = firstAbove(areasUpTo, area * ((attempt * Math.SQRT2) % 1));
    const corners = cornersOf(triangle);
    const [u, v] = STEPS.map((step) => (attempt * step) % 1);
    const shares = u + v > 1 ? [u + v - 1, 1 - u, 1 - v] : [1 - u - v, u, v];
    const tail = corners.reduce((sum, corner, at) => addScaled(sum, corner, shares[at]), origin);
    if (!claim(tail)) continue;
    const nearest = triangles[3 * triangle + shares.indexOf(Math.max(...shares))];
    points.push(
      location === 'cell' ? surface.triangleCells[triangle] : surface.vertexNodes[nearest],
    );
    tails.push(...tail);
  }
  return { points: Uint32Array.from(points), tails: Float64Array.from(tails), spacing };
}

function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Makes a function that takes a position, unless one within `gap` of it has been taken. */
function roomKeeper(gap: number): (position: Vector) => boolean {
  // A position is listed in all eight bins that it can affect, so that a test reads only one.
  const bins = new Map<string, Vector[]>();
  const binOf = (position: number[]): string =>
    position.map((coordinate) => Math.floor(coordinate / (2 * gap))).join();
  return (position) => {
    if (bins.get(binOf(position))?.some((other) => distance(position, other) < gap)) return false;
    for (let corner = 0; corner < 8; corner++) {
      const bin = binOf(position.map((at, axis) => at + ((corner >> axis) & 1 ? gap : -gap)));
      bins.set(bin, [...(bins.get(bin) ?? []), position]);
    }
    return true;
  };
}
