import { cornerReader } from '../geometry/cells';
import { measurePoints } from '../geometry/measure';
import { cutUnderNodes } from '../geometry/strips';
import type { TaskContext } from '../jobs/context';
import type { MeshPoints } from '../model/points';
import type { Matrix } from '../store/matrix';
import { readRow } from './point-tasks';

interface PartTotal {
  name: string;
  total: number;
}

/** The integral of one stored row over each part of a mesh. */
export async function integrateParts(
  { points, matrices }: { points: MeshPoints; matrices: Matrix[] },
  context: TaskContext,
): Promise<PartTotal[]> {
  return partTotals(points, await readRow({ matrices, row: 0 }, context));
}

/** Missing values add nothing. A mesh with no parts is one, with no name. */
export function partTotals(points: MeshPoints, values: Float64Array): PartTotal[] {
  const { mesh, location, merged } = cutUnderNodes(points);
  const { sizes } = measurePoints({ mesh, location: 'cell' });
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  const valueOf = (element: number): number => values[merged?.pointOf[element] ?? element] || 0;
  function meanOn(cell: number): number {
    if (location === 'cell') return valueOf(cell);
    const count = readCorners(cell, corners);
    return corners.slice(0, count).reduce((sum, node) => sum + valueOf(node), 0) / count;
  }

  const parts = mesh.parts.length ? mesh.parts : [{ name: '', firstCell: 0, cells: sizes.length }];
  return parts.map(({ name, firstCell, cells }) => {
    let total = 0;
    for (let cell = firstCell; cell < firstCell + cells; cell++)
      total += sizes[cell] * meanOn(cell);
    return { name, total };
  });
}
