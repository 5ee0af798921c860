// Motion is stored as rows of nodes, and marching needs the history of each panel.

import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { chooseRunLength, rowCount } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import type { PanelLayout } from '../surface';
import type { Moving } from './shape-task';

const NAMES = ['x', 'y', 'z', 'area-x', 'area-y', 'area-z'];
/** A task holds its run in float64, where an import would hold float32. */
const ROW_COST = 4 * NAMES.length;

export function movingOf({ motion }: Dataset, layout: PanelLayout): Moving | undefined {
  return motion && { layout, nodes: motion };
}

/** Twice differenced, the panels must not be rounded more coarsely than their nodes were. */
function encodingFor(nodes: Matrix): Matrix['encoding'] {
  return nodes.encoding === 'float64' ? 'float64' : 'offset';
}

export function shapeBytes({ motion, time }: Dataset, { count }: PanelLayout): number {
  if (!motion) return 0;
  const each = encodingFor(motion) === 'float64' ? 8 : 4;
  return each * NAMES.length * count * time.frames;
}

/** Stores x, y and z of the centres, and then of the area vectors, in blocks as wide as `model`'s. */
export async function storeShape(
  job: Job,
  group: string,
  moving: Moving,
  model: Matrix,
): Promise<Matrix[]> {
  const { blockWidth } = model;
  const points = moving.layout.count;
  const frames = rowCount(model);
  const length = chooseRunLength(blockWidth, ROW_COST * points);
  const runs = Array.from({ length: Math.ceil(frames / length) }, (_, run) => ({
    name: String(run),
    rows: Math.min(length, frames - run * length),
  }));
  const encoding = encodingFor(moving.nodes);
  const shape = NAMES.map((name): Matrix => ({ group, name, points, blockWidth, encoding, runs }));
  await job.all(
    'storeShapeRun',
    runs.map((run, at) => ({ moving, shape, run, first: at * length })),
  );
  return shape;
}
