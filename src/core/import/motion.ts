import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { formatNumber } from '../model/format-number';
import type { Mesh } from '../model/mesh';
import type { Note } from '../model/note';
import type { TimeAxis } from '../model/time-axis';
import { blockIndices, chooseBlockWidth, matrixLike } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import type { ReadResult } from './read-task';

const MOVING: Note = {
  kind: 'assumed',
  text: 'The geometry moves, and is played. Sizes, positions, rakes and cuts are those of the first frame.',
};
const UNFOLLOWED: Note = {
  kind: 'caution',
  text: "The geometry changes over time in a way that cannot be followed: its cells change, or a step is damaged. Every frame is shown on the first frame's mesh.",
};

function stillNote(shift: number): Note {
  return {
    kind: 'assumed',
    text: `The nodes shift by up to ${formatNumber(shift, 2)} m, which cannot be told from the rounding of their coordinates, so the mesh is taken as still. If it vibrates, a far field lacks that sound: write more digits, with the nodes in one order, or give the wall's velocity on a fixed mesh.`,
  };
}

/** Where the nodes go, should any frame turn out to move. */
export function planMotion(group: string, { nodes }: Mesh, frames: number): Matrix {
  const points = nodes.length;
  const blockWidth = chooseBlockWidth(points, frames);
  return { group, name: 'motion', points, blockWidth, encoding: 'offset', runs: [] };
}

/** Completes what the readers stored, which is only the frames that differ from the mesh. */
export async function finishMotion(
  job: Job,
  planned: Matrix,
  { nodes }: Mesh,
  results: ReadResult[],
): Promise<{ motion?: Matrix; notes: Note[] }> {
  if (results.some(({ remeshed }) => remeshed)) return { notes: [UNFOLLOWED] };
  const moved = results.flatMap((result) => result.moved);
  if (moved.every((rows) => rows.length === 0)) return { notes: [] };
  // It is decided for the whole record, since a vibration passes through its first shape.
  const rounding = results.reduce((most, result) => Math.max(most, result.rounding), 0);
  if (Number.isFinite(rounding)) return { notes: [stillNote(rounding)] };
  const motion = { ...planned, runs: results.flatMap((result) => result.runs) };
  await job.all(
    'fillMotion',
    motion.runs
      .map((run, at) => ({ motion: planned, run, moved: moved[at], nodes }))
      .filter((request) => request.moved.length < request.run.rows),
  );
  return { motion, notes: [MOVING] };
}

/** What a calculation's plan says of its frames. */
interface Timing {
  frames: { span: { start: number }; skip: number; thinning: string };
  signal: TimeAxis;
  result: Pick<Dataset, 'time' | 'timeless'>;
}

/**
 * The motion of a result on the whole field, if its frames are some of the source's. It is a copy,
 * because a result outlives its source.
 */
export async function carryMotion(
  job: Job,
  { motion: written }: Dataset,
  { frames: { span, skip, thinning }, signal, result: { time, timeless } }: Timing,
  group: string,
): Promise<Matrix | undefined> {
  const sameTimes = (['frames', 'start', 'step'] as const).every(
    (key) => time[key] === signal[key],
  );
  const between = skip > 1 && thinning === 'average';
  if (!written || timeless || !sameTimes || between) return undefined;
  const repaired = matrixLike(written, { group, name: 'motion' }, 'offset', time.frames);
  const rows = new Uint32Array(time.frames).map((_, frame) => span.start + frame * skip);
  await job.all(
    'retimeBlock',
    blockIndices(written).map((block) => ({
      written,
      repaired,
      block,
      plan: { rows, axis: time },
    })),
  );
  return repaired;
}
