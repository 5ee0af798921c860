import { IndexList } from '../geometry/index-list';
import { between } from '../geometry/vector';
import { CUBE_CASES } from './cube-cases';
import { gridSteps } from './grid';
import type { Grid, Isosurface } from './spec';

/** A node's state is 1 within the surface and 0 outside it, or this, clear of a cube's 8 bits. */
const EMPTY = 256;

/**
 * Marching cubes, leaving out those with a corner that is NaN. The surface faces towards lower
 * values if `level` is 0 or more and towards higher ones if not, so out of a lobe of either sign.
 */
export function extractIsosurface(grid: Grid, values: Float32Array, level: number): Isosurface {
  const { triangles, edges } = march(grid, statesOf(values, level));
  const { counts, box } = grid;
  const steps = gridSteps(grid);
  const strides = [1, counts[0], counts[0] * counts[1]];
  const outwards = level < 0 ? 1 : -1;
  const positions = new Float32Array(3 * edges.length);
  const normals = new Float32Array(positions.length);
  const gradient = new Float64Array(3);

  /** The change over one step: central where both neighbours have values, else one-sided. */
  const slope = (node: number, index: number, axis: number): number => {
    const below = index > 0 ? values[node] - values[node - strides[axis]] : NaN;
    const above = index + 1 < counts[axis] ? values[node + strides[axis]] - values[node] : NaN;
    if (Number.isNaN(below)) return above;
    return Number.isNaN(above) ? below : (below + above) / 2;
  };

  for (let vertex = 0; vertex < edges.length; vertex++) {
    const along = edges[vertex] % 3;
    const from = (edges[vertex] / 3) | 0;
    const to = from + strides[along];
    const fraction = (level - values[from]) / (values[to] - values[from]);
    for (let axis = 0; axis < 3; axis++) {
      const index = ((from / strides[axis]) | 0) % counts[axis];
      const moves = axis === along ? 1 : 0;
      const place = index + moves * fraction - (counts[axis] - 1) / 2;
      positions[3 * vertex + axis] = place * steps[axis];
      const change =
        (1 - fraction) * slope(from, index, axis) + fraction * slope(to, index + moves, axis);
      gradient[axis] = change / steps[axis];
    }
    let length = Math.sqrt(gradient[0] ** 2 + gradient[1] ** 2 + gradient[2] ** 2);
    // Central differences cancel in a field that alternates from node to node.
    if (length === 0) length = Math.abs((gradient[along] = values[to] - values[from]));
    for (let axis = 0; axis < 3; axis++) {
      normals[3 * vertex + axis] = (outwards * gradient[axis]) / length;
    }
  }
  return { origin: between(box.min, box.max, 0.5), positions, normals, triangles };
}

function statesOf(values: Float32Array, level: number): Uint16Array {
  const sign = level < 0 ? -1 : 1;
  const states = new Uint16Array(values.length);
  for (let node = 0; node < values.length; node++) {
    const excess = sign * (values[node] - level);
    if (!(excess <= 0)) states[node] = excess > 0 ? 1 : EMPTY;
  }
  return states;
}

/** Each vertex lies on an edge, which is three times its lower node plus its axis. */
function march(grid: Grid, states: Uint16Array): { triangles: Uint32Array; edges: Uint32Array } {
  const [nx, ny, nz] = grid.counts;
  const layer = nx * ny;
  const edgeOffsets = Int32Array.from({ length: 24 }, (_, edge) => {
    const corner = Math.floor(edge / 3);
    return 3 * ((corner & 1) + nx * ((corner >> 1) & 1) + layer * (corner >> 2)) + (edge % 3);
  });
  const triangles = new IndexList();
  const edges = new IndexList();
  // Two layers of edges are in use at a time. A slot holds its edge plus one, and its vertex.
  const slots = 6 * layer;
  const slotEdges = new Int32Array(slots);
  const slotVertices = new Int32Array(slots);

  for (let k = 0; k + 1 < nz; k++) {
    for (let j = 0; j + 1 < ny; j++) {
      const start = k * layer + j * nx;
      let left = EMPTY;
      for (let node = start; node < start + nx; node++) {
        const right =
          states[node] |
          (states[node + nx] << 2) |
          (states[node + layer] << 4) |
          (states[node + layer + nx] << 6);
        const inside = left | (right << 1);
        left = right;
        if (inside === 0 || inside >= 255) continue;
        const cubeEdges = CUBE_CASES[inside];
        for (let at = 0; at < cubeEdges.length; at++) {
          const edge = 3 * (node - 1) + edgeOffsets[cubeEdges[at]];
          const slot = edge % slots;
          if (slotEdges[slot] !== edge + 1) {
            slotEdges[slot] = edge + 1;
            slotVertices[slot] = edges.length;
            edges.push(edge);
          }
          triangles.push(slotVertices[slot]);
        }
      }
    }
  }
  return { triangles: triangles.toArray(), edges: edges.toArray() };
}
