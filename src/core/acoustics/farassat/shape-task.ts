import { AXES } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import type { Matrix, Run } from '../../store/matrix';
import { readRows } from '../../store/read-matrix';
import type { TileStorage } from '../../store/storage';
import { writeRun } from '../../store/write-matrix';
import type { Panels } from '../panels';
import { movedPanels } from '../surface';
import type { PanelLayout } from '../surface';

/** Geometry per frame. `nodes` is a dataset's `motion`. */
export interface Moving {
  layout: PanelLayout;
  nodes: Matrix;
}

export async function panelsAt(
  storage: TileStorage,
  { layout, nodes }: Moving,
  frame: number,
): Promise<Panels> {
  return movedPanels(
    layout,
    await readRows(storage, nodes, { start: frame, end: frame + 1 }, Float64Array),
  );
}

interface ShapeRequest {
  moving: Moving;
  /** For x, y and z of the centres, and then of the area vectors. */
  shape: Matrix[];
  run: Run;
  /** The run's first frame. */
  first: number;
}

export async function storeShapeRun(
  request: ShapeRequest,
  { storage, signal }: TaskContext,
): Promise<void> {
  const { moving, shape, run, first } = request;
  const { count } = moving.layout;
  const rows = shape.map(() => new Float64Array(run.rows * count));
  for (let row = 0; row < run.rows; row++) {
    signal.throwIfAborted();
    const { centres, normals, areas } = await panelsAt(storage, moving, first + row);
    for (const axis of AXES) {
      for (let panel = 0; panel < count; panel++) {
        rows[axis][row * count + panel] = centres[3 * panel + axis];
        rows[3 + axis][row * count + panel] = normals[3 * panel + axis] * areas[panel];
      }
    }
  }
  for (const [at, matrix] of shape.entries()) await writeRun(storage, matrix, run.name, [rows[at]]);
}
