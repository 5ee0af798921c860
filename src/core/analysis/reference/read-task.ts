import type { TaskContext } from '../../jobs/context';
import { formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import { resampleBySinc, sincReach } from '../../signal/resample-sinc';
import type { Places } from '../../signal/resample-sinc';
import { thinFrames } from '../../signal/thinning';
import type { Span } from '../../store/matrix';
import { readScalarBlock } from '../../store/read-scalar';
import type { FrameSelection } from '../frames';
import { pickPoints } from '../weigh';
import { needsResampling } from './align';
import type { ReferencePlan } from './plan-reference';

export interface ReferenceRequest extends Pick<ReferencePlan, 'channel' | 'clock' | 'places'> {
  frames: FrameSelection;
  /** Which of its dataset's bands. */
  band: number;
}

/** The reference in its unit, less some constant, with a value for each frame that is analysed. */
export async function readReference(
  { channel, clock, places, frames, band }: ReferenceRequest,
  { storage }: TaskContext,
): Promise<Float64Array> {
  const { name, matrices, point, scale } = channel;
  const { blockWidth } = matrices[0];
  const needed = places ? around(places, 0, clock.frames) : frames.span;
  const span =
    places && needsResampling(places) ? around(places, sincReach(places), clock.frames) : needed;
  const rows = { start: band * clock.frames + span.start, end: band * clock.frames + span.end };
  const index = Math.floor(point / blockWidth);
  const block = await readScalarBlock(storage, matrices, index, rows, Float64Array);
  const values = pickPoints(block, [point % blockWidth]).values.map((value) => scale * value);

  const [start, end] = [needed.start - span.start, needed.end - span.start];
  const used = values.subarray(start, end);
  const gap = used.findIndex(Number.isNaN);
  if (gap >= 0) {
    const time = formatNumber(clock.start + (needed.start + gap) * clock.step, 6);
    throw new InputError(
      `The reference, ${name}, has missing values, the first at ${time} s. Choose another, or frames that avoid them.`,
    );
  }
  if (used.every((value) => value === used[0]))
    throw new InputError(`The reference, ${name}, never changes. Choose another.`);

  if (!places) return thinFrames(values, 1, frames.skip, frames.thinning);
  if (!needsResampling(places)) return values;
  // The filter reaches beyond the frames that are needed, but only as far as there are values.
  const from = values.subarray(0, start).findLastIndex(Number.isNaN) + 1;
  const later = values.subarray(end).findIndex(Number.isNaN);
  const whole = values.subarray(from, later < 0 ? undefined : end + later);
  return resampleBySinc(whole, { ...places, first: places.first - span.start - from });
}

function around({ first, stride, count }: Places, reach: number, frames: number): Span {
  return {
    start: Math.max(0, Math.floor(first - reach)),
    end: Math.min(frames, Math.ceil(first + (count - 1) * stride + reach) + 1),
  };
}
