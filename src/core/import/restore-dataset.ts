import { EDDY_FORMAT } from '../formats/eddy/open';
import type { Piece, Recording, Saved } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { pointCount } from '../model/points';
import { chooseBlockWidth, signalEncoding } from '../store/matrix';
import type { Matrix, Run } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { planMotion } from './motion';
import type { RestoreRequest } from './restore-task';
import type { Found } from './scan-task';

const MOST_TASKS = 64;

/** The dataset in a result file, just as it was saved, even to its name. */
export async function restoreFile(job: Job, handle: FileHandle): Promise<Dataset> {
  const recording = await job.run('openSaved', handle);
  const handles = new Map([[handle.path, handle]]);
  return restoreDataset(job, { format: EDDY_FORMAT, recording }, recording.saved, handles);
}

/** Reads a saved dataset across the pool. It is already in order, so nothing is repaired. */
export function restoreDataset(
  job: Job,
  { format, recording }: Pick<Found, 'format' | 'recording'>,
  { facts, units, isFloat32, motion: moving }: Saved,
  handles: Map<string, FileHandle>,
): Promise<Dataset> {
  function share(
    { layout, pieces }: Pick<Recording, 'layout' | 'pieces'>,
    matrices: Matrix[],
  ): RestoreRequest[] {
    const requests: RestoreRequest[] = [];
    const length = Math.ceil(pieces.length / MOST_TASKS);
    for (let first = 0; first < pieces.length; first += length) {
      const own = <T>(all: T[]): T[] => all.slice(first, first + length);
      const paths = new Set(own(pieces).flatMap((piece) => piece.paths));
      requests.push({
        format,
        layout,
        pieces: own(pieces),
        handles: [...paths].flatMap((path) => handles.get(path) ?? []),
        matrices: matrices.map((matrix) => ({ ...matrix, runs: own(matrix.runs) })),
      });
    }
    return requests;
  }

  return fillGroup(job.storage, 'dataset', async (group) => {
    const { points, notes } = recording;
    const count = pointCount(points);
    const runs = runsOf(recording.pieces);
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

    const requests = share(recording, matrices);
    let motion: Matrix | undefined;
    if (moving && points.mesh) {
      motion = {
        ...planMotion(group, points.mesh, facts.time.frames),
        runs: runsOf(moving.pieces),
      };
      requests.push(...share(moving, [motion]));
    }
    await job.all('restorePieces', requests);

    let next = 0;
    const variables = recording.variables.map((variable, index): Variable => ({
      ...variable,
      ...units[index],
      components: matrices.slice(next, (next += variable.components)),
    }));
    return { ...facts, group, points, variables, notes, motion };
  });
}

function runsOf(pieces: Piece[]): Run[] {
  return pieces.map((piece, index) => ({ name: String(index), rows: piece.frames }));
}
