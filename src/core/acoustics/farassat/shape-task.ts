import { AXES } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import type { MeshPoints } from '../../model/points';
import type { Matrix, Run } from '../../store/matrix';
import { readRows } from '../../store/read-matrix';
import type { TileStorage } from '../../store/storage';
import { writeRun } from '../../store/write-matrix';
import type { Panels } from '../panels';
import { panelMover } from './panel-mover';

/** Geometry per frame. `nodes` is a dataset's `motion`. */
export interface Moving {
  points: MeshPoints;
  nodes: Matrix;
}

function nodesAt(storage: TileStorage, { nodes }: Moving, frame: number): Promise<Float64Array> {
  return readRows(storage, nodes, { start: frame, end: frame + 1 }, Float64Array);
}

export async function panelsAt(
  storage: TileStorage,
  moving: Moving,
  panels: Panels,
  frame: number,
): Promise<Panels> {
  return panelMover(moving.points, panels)(await nodesAt(storage, moving, frame));
}

export interface ShapeRequest {
  moving: Moving;
  panels: Panels;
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
  const { moving, panels, shape, run, first } = request;
  const move = panelMover(moving.points, panels);
  const count = panels.areas.length;
  const rows = shape.map(() => new Float64Array(run.rows * count));
  for (let row = 0; row < run.rows; row++) {
    signal.throwIfAborted();
    const { centres, normals, areas } = move(await nodesAt(storage, moving, first + row));
    for (const axis of AXES) {
      for (let panel = 0; panel < count; panel++) {
        rows[axis][row * count + panel] = centres[3 * panel + axis];
        rows[3 + axis][row * count + panel] = normals[3 * panel + axis] * areas[panel];
      }
    }
  }
  for (const [at, matrix] of shape.entries()) await writeRun(storage, matrix, run.name, [rows[at]]);
}
