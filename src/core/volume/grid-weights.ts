import type { Vector } from '../geometry/vector';
import { CellTetrahedra } from './cell-tetrahedra';
import type { Cloud } from './cloud';
import { gridSize, gridSteps } from './grid';
import type { Solid } from './solid';
import type { Grid } from './spec';
import { stageOf, type Stage } from './stage';

/** Smaller weights are rounding, and would let a value leak into a cell that has none. */
const NEGLIGIBLE = 1e-9;

export function cloudStages(cloud: Cloud, grid: Grid): Stage[] {
  const [nx, ny] = grid.counts;
  const [dx, dy, dz] = gridSteps(grid);
  const [x, y, z] = grid.box.min;
  const positionOf = (node: number): Vector => [
    x + dx * (node % nx),
    y + dy * (Math.floor(node / nx) % ny),
    z + dz * Math.floor(node / (nx * ny)),
  ];
  return [stageOf(gridSize(grid), (node) => cloud.at(positionOf(node)))];
}

/**
 * From points to knots, which are the mesh's nodes and cell centres, and from four knots to each
 * grid node. One matrix for both steps would be about five times as large, and as slow to apply.
 */
export function solidStages(solid: Solid, grid: Grid): Stage[] {
  const meshNodes = solid.source.points.mesh.nodes.length / 3;
  const { filled, columns, values } = placeNodes(solid, grid, meshNodes);

  // Closes up the rows, and numbers the knots that they use.
  const knots: number[] = [];
  const numbers = new Int32Array(meshNodes + solid.source.points.mesh.shapes.length).fill(-1);
  const rowStarts = new Uint32Array(filled.length + 1);
  let kept = 0;
  for (let node = 0; node < filled.length; node++) {
    for (let at = 4 * node; at < 4 * (node + filled[node]); at++) {
      if (Math.abs(values[at]) < NEGLIGIBLE) continue;
      const knot = columns[at];
      if (numbers[knot] < 0) numbers[knot] = knots.push(knot) - 1;
      columns[kept] = numbers[knot];
      values[kept++] = values[at];
    }
    rowStarts[node + 1] = kept;
  }
  return [
    stageOf(knots.length, (row) =>
      knots[row] < meshNodes ? solid.atNode(knots[row]) : solid.atCentre(knots[row] - meshNodes),
    ),
    { rowStarts, columns: columns.slice(0, kept), values: values.slice(0, kept) },
  ];
}

/** Goes cell by cell, since each knows the grid nodes near it without a search. */
function placeNodes(
  solid: Solid,
  grid: Grid,
  firstCentre: number,
): { filled: Uint8Array; columns: Uint32Array; values: Float32Array } {
  const { nodes } = solid.source.points.mesh;
  const { box, counts } = grid;
  const steps = gridSteps(grid);
  const filled = new Uint8Array(gridSize(grid));
  const columns = new Uint32Array(4 * filled.length);
  const values = new Float32Array(columns.length);
  const pieces = new CellTetrahedra(solid);
  const first = [0, 0, 0];
  const last = [0, 0, 0];
  const position: Vector = [0, 0, 0];

  solid.locator.tree.inBox(box, (cell) => {
    const corners = solid.cornersOf(cell);
    const slack = solid.locator.slacks[cell];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (const corner of corners) {
        low = Math.min(low, nodes[3 * corner + axis] - box.min[axis]);
        high = Math.max(high, nodes[3 * corner + axis] - box.min[axis]);
      }
      first[axis] = Math.max(0, Math.ceil((low - slack) / steps[axis]));
      last[axis] = Math.min(counts[axis] - 1, Math.floor((high + slack) / steps[axis]));
      if (first[axis] > last[axis]) return;
    }

    pieces.split(cell);
    for (let k = first[2]; k <= last[2]; k++) {
      position[2] = box.min[2] + k * steps[2];
      for (let j = first[1]; j <= last[1]; j++) {
        position[1] = box.min[1] + j * steps[1];
        for (let i = first[0]; i <= last[0]; i++) {
          position[0] = box.min[0] + i * steps[0];
          const node = (k * counts[1] + j) * counts[0] + i;
          const piece = filled[node] ? -1 : pieces.find(position);
          if (piece < 0) continue;
          filled[node] = 1;
          for (let at = 0; at < 4; at++) {
            columns[4 * node + at] = at < 3 ? pieces.corners[3 * piece + at] : firstCentre + cell;
            values[4 * node + at] = pieces.weights[at];
          }
        }
      }
    }
  });
  return { filled, columns, values };
}
