import type { Saved } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { pointCount } from '../model/points';
import { chooseBlockWidth, signalEncoding } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import type { RestoreRequest } from './restore-task';
import type { Found } from './scan-task';

const MOST_TASKS = 64;

/** Reads a saved dataset across the pool. It is already in order, so nothing is repaired. */
export function restoreDataset(
  job: Job,
  { format, recording }: Found,
  { unitsAssumed, isFloat32, ...facts }: Saved,
  handles: Map<string, FileHandle>,
): Promise<Dataset> {
  return fillGroup(job.storage, 'dataset', async (group) => {
    const { name, points, layout, pieces, notes } = recording;
    const count = pointCount(points);
    const runs = pieces.map((piece, index) => ({ name: String(index), rows: piece.frames }));
    const rows = runs.reduce((sum, run) => sum + run.rows, 0);
    const values = isFloat32.length * rows * count;
    const wide = facts.time.frames === 1 ? 'float64' : signalEncoding(values, Boolean(points.mesh));
    const matrices = isFloat32.map((narrow, index): Matrix => ({
      group,
      name: String(index),
      points: count,
      blockWidth: chooseBlockWidth(count, rows),
      encoding: narrow ? 'float32' : wide,
      runs,
    }));

    const requests: RestoreRequest[] = [];
    const share = Math.ceil(pieces.length / MOST_TASKS);
    for (let first = 0; first < pieces.length; first += share) {
      const batch = pieces.slice(first, first + share);
      const paths = new Set(batch.flatMap((piece) => piece.paths));
      requests.push({
        format,
        layout,
        pieces: batch,
        handles: [...paths].flatMap((path) => handles.get(path) ?? []),
        matrices: matrices.map((matrix) => ({ ...matrix, runs: runs.slice(first, first + share) })),
      });
    }
    await job.all('restorePieces', requests);

    let next = 0;
    const variables = recording.variables.map((variable, index): Variable => ({
      ...variable,
      unitAssumed: unitsAssumed[index],
      components: matrices.slice(next, (next += variable.components)),
    }));
    return { name, group, format, points, variables, notes, ...facts };
  });
}
