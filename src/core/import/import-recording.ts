import type { Piece, RecordedVariable } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { fileError } from '../model/input-error';
import type { Note } from '../model/note';
import { pointCount } from '../model/points';
import { isPressureName, PASCAL } from '../model/pressure';
import { toSI } from '../model/units';
import {
  blockIndices,
  chooseBlockWidth,
  chooseRunLength,
  matrixLike,
  signalEncoding,
} from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import type { Target } from './read-task';
import type { Found } from './scan-task';
import type { TimePlan } from './time-repair';

/** Enough tasks to share the work and show progress, but not so many that tiles become slivers. */
const TASKS_WANTED = 32;
const FEWEST_FRAMES_PER_TASK = 16;

/** Reads a recording across the pool, and gives it SI units and an even time axis. */
export function importRecording(
  job: Job,
  { format, recording, geometry }: Found,
  handles: Map<string, FileHandle>,
): Promise<Dataset> {
  return fillGroup(job.storage, 'dataset', async (group) => {
    const { name, points, layout, pieces, clock } = recording;
    const count = pointCount(points);
    const frames = pieces.reduce((sum, piece) => sum + piece.frames, 0);
    if (count === 0 || recording.variables.length === 0) throw nothingToRead(name);
    const blockWidth = chooseBlockWidth(count, frames);

    const channels = recording.variables.reduce((sum, { components }) => sum + components, 0);
    const encoding = signalEncoding(channels * frames * count, Boolean(points.mesh));

    const targets: Target[] = [];
    const variables = recording.variables.map((recorded): Variable => {
      const { unit, scale, offset } = toSI(recorded.unit);
      const components = Array.from({ length: recorded.components }, () => {
        const key = { group, name: String(targets.length) };
        const matrix: Matrix = { ...key, points: count, blockWidth, encoding, runs: [] };
        targets.push({ matrix, scale, offset });
        return matrix;
      });
      const unitAssumed = isBarePressure(recorded, channels);
      return { name: recorded.name, unit: unitAssumed ? PASCAL : unit, unitAssumed, components };
    });

    const runLength = chooseRunLength(blockWidth, count * targets.length);
    const share = Math.min(runLength, Math.max(FEWEST_FRAMES_PER_TASK, frames / TASKS_WANTED));
    const results = await job.all(
      'readPieces',
      batchPieces(pieces, share).map((batch, index) => ({
        format,
        layout,
        pieces: batch,
        handles: batch.flatMap((piece) => piece.paths).flatMap((path) => handles.get(path) ?? []),
        targets,
        runPrefix: String(index),
        runLength,
      })),
    );
    const runs = results.flatMap((result) => result.runs);
    if (runs.length === 0) throw nothingToRead(name);
    for (const { matrix } of targets) matrix.runs = runs;

    const times = results.flatMap((result) => result.times);
    const plan = await job.run('planTime', { times, clock });
    const notes = distinct([
      ...recording.notes,
      ...conversionNotes(recording.variables),
      ...results.flatMap((result) => result.notes),
      ...plan.notes,
    ]);
    const dataset = { name, group, format, points, geometry, variables, time: plan.axis, notes };
    const written = runs.reduce((sum, run) => sum + run.rows, 0);
    return plan.unevenTimes || plan.rows.length < written || !inOrder(plan.rows)
      ? retime(job, dataset, plan)
      : dataset;
  });
}

/** Replaces the frames as written by those of the plan. */
async function retime(job: Job, dataset: Dataset, plan: TimePlan): Promise<Dataset> {
  const result = await fillGroup(job.storage, 'dataset', async (group) => {
    const moved = (matrix: Matrix): Matrix =>
      matrixLike(matrix, { group, name: matrix.name }, matrix.encoding, plan.axis.frames);
    const requests = dataset.variables
      .flatMap((variable) => variable.components)
      .flatMap((written) =>
        blockIndices(written).map((block) => ({ written, repaired: moved(written), block, plan })),
      );
    await job.all('retimeBlock', requests);
    const variables = dataset.variables.map((variable) => ({
      ...variable,
      components: variable.components.map(moved),
    }));
    return { ...dataset, group, variables };
  });
  await job.storage.remove(dataset.group);
  return result;
}

function batchPieces(pieces: Piece[], framesPerBatch: number): Piece[][] {
  const batches: Piece[][] = [];
  let frames = Infinity;
  for (const piece of pieces) {
    if (frames >= framesPerBatch) {
      batches.push([]);
      frames = 0;
    }
    batches[batches.length - 1].push(piece);
    frames += piece.frames;
  }
  return batches;
}

/** A lone column of numbers with no heading is most likely a microphone's. */
function isBarePressure({ name, unit, components }: RecordedVariable, channels: number): boolean {
  const unnamed = channels === 1 && /^Column \d+$/.test(name);
  return unit === '' && components === 1 && (unnamed || isPressureName(name));
}

function conversionNotes(variables: RecordedVariable[]): Note[] {
  return variables.flatMap(({ name, unit }): Note[] => {
    const si = toSI(unit);
    if (si.scale === 1 && si.offset === 0) return [];
    return [{ kind: 'repaired', text: `${name} was converted from ${unit} to ${si.unit}.` }];
  });
}

function inOrder(rows: Uint32Array): boolean {
  return rows.every((row, frame) => row === frame);
}

function distinct(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

function nothingToRead(name: string): Error {
  return fileError(name, 'It holds no values.', 'Check that the solver has written some frames.');
}
