import { scramble } from './pair-table';
import type { Polygons } from './polygons';

/** The width of a cell of the search grid, in slacks. Few nodes then lie near two cells. */
const CELL = 32;

/** The corners again, with one number for all the nodes at one place. */
export function weldCorners(polygons: Polygons, slack: number): Uint32Array {
  const { nodes, corners } = polygons;
  const count = nodes.length / 3;
  const shortest = shortestEdges(polygons);
  const mask = 2 ** Math.ceil(Math.log2(2 * count)) - 1;
  const first = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(count);
  const cell = (node: number, axis: number, shift: number): number =>
    Math.floor((nodes[3 * node + axis] - nodes[axis] + shift) / (CELL * slack) + 0.37);
  const bucket = (i: number, j: number, k: number): number =>
    scramble(scramble(scramble(i) + j) + k) & mask;

  function earlier(node: number): number {
    // The fine cells at a trailing edge must not collapse.
    const reach = Math.min(slack * slack, 0.01 * shortest[node]);
    for (let i = cell(node, 0, -slack); i <= cell(node, 0, slack); i++) {
      for (let j = cell(node, 1, -slack); j <= cell(node, 1, slack); j++) {
        for (let k = cell(node, 2, -slack); k <= cell(node, 2, slack); k++) {
          for (let other = first[bucket(i, j, k)]; other >= 0; other = next[other]) {
            if (squareDistance(nodes, node, other) <= reach) return other;
          }
        }
      }
    }
    return node;
  }

  const welded = new Uint32Array(count);
  for (let node = 0; node < count; node++) {
    welded[node] = earlier(node);
    if (welded[node] !== node) continue;
    const home = bucket(cell(node, 0, 0), cell(node, 1, 0), cell(node, 2, 0));
    next[node] = first[home];
    first[home] = node;
  }
  return corners.map((node) => welded[node]);
}

function squareDistance(nodes: Float64Array, a: number, b: number): number {
  const x = nodes[3 * a] - nodes[3 * b];
  const y = nodes[3 * a + 1] - nodes[3 * b + 1];
  const z = nodes[3 * a + 2] - nodes[3 * b + 2];
  return x * x + y * y + z * z;
}

/** The square of the shortest edge at each node. */
function shortestEdges({ nodes, offsets, corners }: Polygons): Float64Array {
  const shortest = new Float64Array(nodes.length / 3).fill(Infinity);
  for (let face = 0; face + 1 < offsets.length; face++) {
    let from = corners[offsets[face + 1] - 1];
    for (let at = offsets[face]; at < offsets[face + 1]; from = corners[at++]) {
      const square = squareDistance(nodes, from, corners[at]) || Infinity;
      shortest[from] = Math.min(shortest[from], square);
      shortest[corners[at]] = Math.min(shortest[corners[at]], square);
    }
  }
  return shortest;
}
