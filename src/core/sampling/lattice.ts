import { IndexList } from '../geometry/index-list';
import { addScaled, norm, subtract } from '../geometry/vector';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import { Shape, type Mesh } from '../model/mesh';
import type { Box, Vector } from './spec';

/** Evenly spaced points along one, two or three edges from an origin. The first runs fastest. */
export interface Lattice {
  origin: Vector;
  edges: Vector[];
  counts: number[];
}

const MOST_POINTS = 2_000_000;

const SHAPES = [Shape.vertex, Shape.line, Shape.quad, Shape.hexahedron];

/** A cell's corners in VTK's order. Bit `e` says whether a corner is one step along edge `e`. */
const CORNER_STEPS = [0b000, 0b001, 0b011, 0b010, 0b100, 0b101, 0b111, 0b110];

export function boxEdges({ min, max }: Box): Vector[] {
  const [x, y, z] = subtract(max, min);
  return [
    [x, 0, 0],
    [0, y, 0],
    [0, 0, z],
  ];
}

/** x, y, z of each point. A count of 1 puts the points half way along that edge. */
export function latticePositions({ origin, edges, counts }: Lattice): Float64Array {
  const total = counts.reduce((product, count) => product * count, 1);
  if (!counts.every((count) => Number.isInteger(count) && count >= 1) || total > MOST_POINTS) {
    throw new InputError(
      `A rake cannot have ${counts.join(' by ')} points. Give whole numbers of 1 or more, ` +
        `making at most ${formatCount(MOST_POINTS)} points in all.`,
    );
  }
  const crowded = counts.find((count, edge) => count > 1 && norm(edges[edge]) === 0);
  if (crowded) {
    throw new InputError(
      `The rake has ${formatCount(crowded)} points along an edge of no length. ` +
        'Move its ends apart, or make that count 1.',
    );
  }

  const positions = new Float64Array(3 * total);
  for (let point = 0; point < total; point++) {
    let position = origin;
    let rest = point;
    counts.forEach((count, edge) => {
      position = addScaled(position, edges[edge], count > 1 ? (rest % count) / (count - 1) : 0.5);
      rest = Math.floor(rest / count);
    });
    positions.set(position, 3 * point);
  }
  return positions;
}

/**
 * The lines, quads or hexahedra between a lattice's points. A quad or hexahedron with a missing
 * corner is left out: it would hide the good points behind it, or hang off the edge of a surface.
 * A good point that is then in no cell becomes a vertex.
 */
export function latticeMesh(counts: number[], nodes: Float64Array, missing: Uint8Array): Mesh {
  const edges = counts
    .map((count, edge) => ({ count, stride: counts.slice(0, edge).reduce((a, b) => a * b, 1) }))
    .filter(({ count }) => count > 1);
  const steps = CORNER_STEPS.slice(0, 2 ** edges.length).map((bits) =>
    edges.reduce((step, { stride }, edge) => step + stride * ((bits >> edge) & 1), 0),
  );

  const connectivity = new IndexList();
  const offsets = new IndexList();
  const used = new Uint8Array(missing.length);
  const addCell = (node: number, corners: number[]): void => {
    for (const step of corners) {
      connectivity.push(node + step);
      used[node + step] = 1;
    }
    offsets.push(connectivity.length);
  };

  offsets.push(0);
  for (let node = 0; node < missing.length; node++) {
    if (edges.some(({ count, stride }) => Math.floor(node / stride) % count === count - 1))
      continue;
    if (edges.length < 2 || !steps.some((step) => missing[node + step])) addCell(node, steps);
  }
  const whole = offsets.length - 1;
  for (let node = 0; node < missing.length; node++) {
    if (!used[node] && !missing[node]) addCell(node, [0]);
  }

  const cells = offsets.length - 1;
  return {
    nodes,
    shapes: new Uint8Array(cells).fill(Shape.vertex).fill(SHAPES[edges.length], 0, whole),
    offsets: offsets.toArray(),
    connectivity: connectivity.toArray(),
    parts: [{ name: 'rake', firstCell: 0, cells }],
  };
}
