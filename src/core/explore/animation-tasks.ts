import type { TaskContext } from '../jobs/context';
import { interpolationTaps, modePower, sumModes } from '../signal/synthesis';
import type { Modes } from '../signal/synthesis';
import { rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readBlock, readRows } from '../store/read-matrix';
import { readScalarBlock, readScalarRow } from '../store/read-scalar';
import { writeBlock } from '../store/write-matrix';

/** The transform of every point's whole record, with a row for each bin. */
export interface StoredModes {
  real: Matrix;
  imaginary: Matrix;
  frames: number;
}

/** A field that can be evaluated at any time: a sum of modes, or frames to interpolate. */
export type Animation =
  | { modes: StoredModes; bins: Span }
  /** `datum` is subtracted, so that a small signal on a large mean survives float32. */
  | { modes?: undefined; matrices: Matrix[]; datum: number };

export async function modesOfBlock(
  { matrices, block, modes }: { matrices: Matrix[]; block: number; modes: StoredModes },
  { storage, kernel }: TaskContext,
): Promise<void> {
  const frames = { start: 0, end: modes.frames };
  const { values, width } = await readScalarBlock(storage, matrices, block, frames, Float32Array);
  const { real, imaginary } = kernel.forward(values, width);
  await writeBlock(storage, modes.real, block, real);
  await writeBlock(storage, modes.imaginary, block, imaginary);
}

/** Returns the mean square of a block's band-passed signal, and stores its frames if asked to. */
export async function filterBlock(
  request: { modes: StoredModes; bins: Span; block: number; filtered?: Matrix },
  { storage, kernel }: TaskContext,
): Promise<Float64Array> {
  const { modes, bins, block, filtered } = request;
  const [{ values: real, width }, { values: imaginary }] = await Promise.all(
    [modes.real, modes.imaginary].map((part) =>
      readBlock(storage, part, block, bins, Float32Array),
    ),
  );
  const band = { real, imaginary, firstBin: bins.start, frames: modes.frames };
  if (filtered) {
    await writeBlock(
      storage,
      filtered,
      block,
      kernel.inverse(band, width, bins.start, band.frames),
    );
  }
  return modePower(band, width);
}

/** The field at `position`, counted in frames from the first. */
export function frameAt(
  { animation, position }: { animation: Animation; position: number },
  context: TaskContext,
): Promise<Float32Array> {
  return animation.modes
    ? summedFrame(animation.modes, animation.bins, position, context)
    : interpolatedFrame(animation.matrices, animation.datum, position, context);
}

async function summedFrame(
  modes: StoredModes,
  bins: Span,
  position: number,
  { storage, remember }: TaskContext,
): Promise<Float32Array> {
  const band = await remember<Modes>(modes.real.group, `${bins.start} ${bins.end}`, async () => ({
    real: await readRows(storage, modes.real, bins, Float32Array),
    imaginary: await readRows(storage, modes.imaginary, bins, Float32Array),
    firstBin: bins.start,
    frames: modes.frames,
  }));
  const field = new Float32Array(modes.real.points);
  sumModes(band, position, field);
  return field;
}

async function interpolatedFrame(
  matrices: Matrix[],
  datum: number,
  position: number,
  { storage, remember }: TaskContext,
): Promise<Float32Array> {
  // Playback moves on by about a frame at a time, so most of its neighbours are already here.
  const key = JSON.stringify(
    matrices.map(({ name, slice, conversion }) => [name, slice, conversion]),
  );
  const held = await remember(matrices[0].group, key, async () => new Map<number, Float64Array>());
  const taps = interpolationTaps(position, rowCount(matrices[0]));
  for (const frame of held.keys()) {
    if (Math.abs(frame - position) > 2 * taps.length) held.delete(frame);
  }

  const field = new Float32Array(matrices[0].points);
  for (const { frame, weight } of taps) {
    const values = held.get(frame) ?? (await readScalarRow(storage, matrices, frame));
    held.set(frame, values);
    for (let point = 0; point < field.length; point++) {
      field[point] += weight * (values[point] - datum);
    }
  }
  return field;
}
