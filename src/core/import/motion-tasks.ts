import type { TaskContext } from '../jobs/context';
import type { Matrix, Run, Samples } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import type { TileStorage } from '../store/storage';
import { writeRun } from '../store/write-matrix';

/** A run in which only some frames moved waits under this name for the others. */
const partName = (run: Run): string => `${run.name}.part`;

/** Stores the nodes of those frames of a run that moved. */
export async function writeMoved(
  storage: TileStorage,
  motion: Matrix,
  run: Run,
  frames: Samples[],
): Promise<void> {
  if (frames.length === 0) return;
  await writeRun(storage, motion, frames.length === run.rows ? run.name : partName(run), frames);
}

/** Gives the mesh's own nodes to the frames of a run that are not among `moved`. */
export async function fillMotion(
  request: { motion: Matrix; run: Run; moved: number[]; nodes: Float64Array },
  { storage }: TaskContext,
): Promise<void> {
  const { motion, run, moved, nodes } = request;
  const frames = Array<Float64Array>(run.rows).fill(nodes);
  if (moved.length > 0) {
    const part = { ...motion, runs: [{ name: partName(run), rows: moved.length }] };
    const stored = await readRows(storage, part, { start: 0, end: moved.length }, Float64Array);
    moved.forEach((row, at) => {
      frames[row] = stored.subarray(at * nodes.length, (at + 1) * nodes.length);
    });
  }
  await writeRun(storage, motion, run.name, frames);
}
