import { boundsOf } from '../geometry/bounds';
import type { Surface } from '../geometry/surface';
import { addScaled, cross, dot, scale, subtract, unit } from '../geometry/vector';
import { vectorAt, type Vector } from '../geometry/vector';
import { elementCount, pointOfElement } from '../sampling/elements';
import { latticePositions } from '../sampling/lattice';
import { assembleCut, type Section } from './assemble-cut';
import type { Cloud } from './cloud';
import type { Stencil } from './linear-fit';
import type { Plane } from './spec';

const MOST_STEPS = 128;

/** The step over the usual reach, which gives about two quads between neighbouring points. */
const STEP = 0.3;

/** A lattice of quads over the points near a plane, without those whose nearest point is hidden. */
export function cutCloud(cloud: Cloud, { point, normal }: Plane, hidden: Uint8Array): Surface {
  const [across, up] = axesAcross(normal);
  const shadows: number[] = [];
  const reaches: number[] = [];
  cloud.tree.onPlane(point, normal, (near) => {
    const offset = subtract(vectorAt(cloud.positions, near), point);
    shadows.push(dot(offset, across), dot(offset, up), 0);
    reaches.push(cloud.reaches[near]);
  });

  const { min, max } = boundsOf(shadows);
  const [width, height] = subtract(max, min);
  const usualReach = Float64Array.from(reaches).sort()[reaches.length >> 1];
  const step = Math.max(STEP * usualReach, width / MOST_STEPS, height / MOST_STEPS);
  const counts = [width, height].map((side) => Math.ceil(side / step) + 1);
  const origin = addScaled(addScaled(point, across, min[0]), up, min[1]);
  const edges = [scale(across, width), scale(up, height)];
  const coordinates =
    width > 0 && height > 0 ? latticePositions({ origin, edges, counts }) : new Float64Array();

  const shown = shownPoints(cloud, hidden);
  const stencils: Stencil[] = [];
  const leaders: number[] = [];
  for (let node = 0; 3 * node < coordinates.length; node++) {
    const stencil = cloud.at(vectorAt(coordinates, node));
    if (!stencil) continue;
    const { points, weights } = stencil;
    leaders[node] = points[weights.indexOf(weights.reduce((a, b) => Math.max(a, b)))];
    if (shown[leaders[node]]) stencils[node] = stencil;
  }

  const sections: Section[] = [];
  const [row] = counts;
  stencils.forEach((_, node) => {
    const quad = [node, node + 1, node + row + 1, node + row];
    if (node % row === row - 1 || !quad.every((corner) => stencils[corner])) return;
    sections.push({ cell: leaders[node], loops: [quad] });
  });
  return assembleCut(
    sections,
    { coordinates, nodeOf: (node) => leaders[node], stencilOf: (node) => stencils[node] },
    normal,
  );
}

/** Two unit vectors that make a right-handed set with a normal; mesh axes if it is one itself. */
function axesAcross(normal: Vector): [Vector, Vector] {
  const sizes = normal.map(Math.abs);
  const least: Vector = [0, 0, 0];
  least[sizes.indexOf(Math.min(...sizes))] = 1;
  const across = unit(cross(least, normal));
  return [across, cross(normal, across)];
}

function shownPoints({ source, reaches }: Cloud, hidden: Uint8Array): Uint8Array {
  const { points } = source;
  const { connectivity, offsets } = points.mesh;
  const concealed = new Uint8Array(elementCount(points));
  hidden.forEach((flag, cell) => {
    if (flag) concealed[points.location === 'cell' ? cell : connectivity[offsets[cell]]] = 1;
  });
  const shown = new Uint8Array(reaches.length);
  concealed.forEach((flag, element) => (shown[pointOfElement(points, element)] |= 1 - flag));
  return shown;
}
