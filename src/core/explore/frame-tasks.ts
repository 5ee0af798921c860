import type { TaskContext } from '../jobs/context';
import { addRows } from '../signal/add-rows';
import { envelopeTaps } from '../signal/envelope';
import type { EnvelopeShape } from '../signal/envelope';
import { interpolationTaps, sumModes } from '../signal/synthesis';
import type { Modes } from '../signal/synthesis';
import { rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import { readScalarRow } from '../store/read-scalar';
import { giveBack, takeBuffer } from '../store/spare-buffers';

const MOST_HELD_ROWS = 16;

/** The transform of every point's whole record, with a row for each bin. */
export interface StoredModes {
  real: Matrix;
  imaginary: Matrix;
  frames: number;
}

interface Summed {
  modes: StoredModes;
  bins: Span;
}

interface Enveloped {
  envelope: EnvelopeShape;
  /** Its real and imaginary parts, with a row for each sample. */
  parts: Matrix[];
}

interface Framed {
  matrices: Matrix[];
  /** Subtracted, so that a small signal on a large mean survives float32. */
  datum: number;
}

/** A complex field that turns steadily: its real part is `Re(phasor exp(2πi position / period))`. */
interface Turning {
  /** Its real and imaginary parts, of one row each. */
  phasor: Matrix[];
  period: number;
}

/** A field that can be evaluated at any time. */
export type Animation = Summed | Enveloped | Framed | Turning;

/** The field at `position`, counted in frames from the first. */
export function frameAt(
  { animation, position }: { animation: Animation; position: number },
  context: TaskContext,
): Promise<Float32Array> {
  if ('modes' in animation) return summedFrame(animation, position, context);
  if ('envelope' in animation) return envelopedFrame(animation, position, context);
  if ('phasor' in animation) return turnedFrame(animation, position, context);
  return interpolatedFrame(animation, position, context);
}

async function summedFrame(
  { modes, bins }: Summed,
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

async function envelopedFrame(
  { envelope, parts }: Enveloped,
  position: number,
  context: TaskContext,
): Promise<Float32Array> {
  const taps = envelopeTaps(position, envelope);
  const samples = taps.map(({ sample }) => sample);
  const rows = await nearbyRows(context, parts, samples, (start) =>
    Promise.all(
      parts.map((part) => readRows(context.storage, part, { start, end: start + 1 }, Float32Array)),
    ),
  );
  const field = new Float32Array(parts[0].points);
  addRows(
    field,
    rows.flat(),
    taps.flatMap(({ real, imaginary }) => [real, imaginary]),
  );
  return field;
}

async function turnedFrame(
  { phasor, period }: Turning,
  position: number,
  context: TaskContext,
): Promise<Float32Array> {
  const [parts] = await nearbyRows(context, phasor, [0], () =>
    Promise.all(
      phasor.map((part) => readRows(context.storage, part, { start: 0, end: 1 }, Float32Array)),
    ),
  );
  const phase = (2 * Math.PI * position) / period;
  const field = new Float32Array(phasor[0].points);
  addRows(field, parts, [Math.cos(phase), -Math.sin(phase)]);
  return field;
}

async function interpolatedFrame(
  { matrices, datum }: Framed,
  position: number,
  context: TaskContext,
): Promise<Float32Array> {
  const taps = interpolationTaps(position, rowCount(matrices[0]));
  const frames = taps.map(({ frame }) => frame);
  const rows = await nearbyRows(context, matrices, frames, (frame) =>
    readScalarRow(context.storage, matrices, frame),
  );
  const field = new Float64Array(takeBuffer(8 * matrices[0].points)).fill(-datum);
  addRows(
    field,
    rows,
    taps.map(({ weight }) => weight),
  );
  const narrowed = new Float32Array(field);
  giveBack([field.buffer]);
  return narrowed;
}

/** Playback moves on by about a row at a time, so most of the rows of the last picture are kept. */
async function nearbyRows<Row>(
  { remember }: TaskContext,
  matrices: Matrix[],
  wanted: number[],
  read: (row: number) => Promise<Row>,
): Promise<Row[]> {
  const key = JSON.stringify(
    matrices.map(({ name, slice, conversion }) => [name, slice, conversion]),
  );
  const held = await remember(matrices[0].group, key, () => new Map<number, Row>());
  const rows = await Promise.all(wanted.map(async (row) => held.get(row) ?? read(row)));
  // A whole position needs one row, and must not cost the next picture its neighbours.
  if (wanted.length > 1 || held.size > MOST_HELD_ROWS) held.clear();
  wanted.forEach((row, at) => held.set(row, rows[at]));
  return rows;
}
