import type { TaskContext } from '../jobs/context';
import { phaseOf } from '../model/against';
import { isLevelUnit } from '../model/derived-units';
import type { Weights } from '../model/weights';
import { differentiate } from '../signal/derivative';
import { decibels } from '../signal/level';
import { thinFrames } from '../signal/thinning';
import { blockPoints, spanLength } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { restoreOffsets } from '../store/read-matrix';
import type { Block } from '../store/read-matrix';
import { isPlainFloat32, lendScalar, readScalarBlock } from '../store/read-scalar';
import { writeBlock } from '../store/write-matrix';
import type { Method } from './calculation';
import type { FrameSelection } from './frames';
import type { Input } from './inputs';
import type { Plan } from './plan';
import { pointCalculationNamed } from './registry';
import { pickPoints, weigh } from './weigh';

/** Fewer than this take a tenth of a second in float64, and so are given every digit. */
const FEWEST_QUICK_VALUES = 2 ** 23;

type Signals = Block<Float64Array>;

export interface BlockRequest extends Pick<
  Plan,
  'values' | 'signal' | 'frames' | 'sourceBands' | 'average'
> {
  function: string;
  input: Input;
  /** A value for each frame of `signal`, for a function that takes a reference. */
  reference: Float64Array;
  /** The frames in each of the source's bands. */
  sourceFrames: number;
  /** One for each variable that the input gives. */
  outputs: Matrix[];
  block: number;
  /** For this block's points alone. Null where they are the same block of the source. */
  weights: Weights | null;
}

/** Computes and stores one block of output points, for one input variable. */
export async function calculateBlock(request: BlockRequest, context: TaskContext): Promise<void> {
  const { outputs, block, sourceBands } = request;
  const method = pointCalculationNamed(request.function).prepare(request.values, request.signal);
  const width = spanLength(blockPoints(outputs[0], block));
  const length = (method.bands?.centre.length ?? 1) * (method.time?.frames ?? 1) * width;

  const results = outputs.map(() => new Float64Array(spanLength(sourceBands) * length).fill(NaN));
  for (let band = sourceBands.start; band < sourceBands.end; band++) {
    const computed = await computeBand(request, method, band, context);
    if (!computed) continue;
    const rows = method.fromPower?.(computed, width, request.input) ?? computed;
    results.forEach((result, output) => {
      result.set(
        rows.subarray(output * length, (output + 1) * length),
        (band - sourceBands.start) * length,
      );
    });
  }
  for (const [output, matrix] of outputs.entries()) {
    await writeBlock(context.storage, matrix, block, results[output]);
  }
}

/** What the method computes from one of the source's bands; null if every point is missing. */
async function computeBand(
  { input, reference, frames, sourceFrames, weights, average, block }: BlockRequest,
  method: Method,
  band: number,
  { storage, kernel, signal }: TaskContext,
): Promise<Float64Array | null> {
  const first = band * sourceFrames;
  const rows = { start: first + frames.span.start, end: first + frames.span.end };
  const read = (index: number): Promise<Signals> => {
    signal.throwIfAborted();
    return readScalarBlock(storage, input.matrices, index, rows, Float64Array);
  };
  const compute = (signals: Signals): Float64Array =>
    method.compute(condition(signals, input, frames), kernel, reference);
  const { computeStored } = method;
  const isAsStored = isPlainFloat32(input.matrices) && frames.skip === 1 && !input.derivative;
  const isLarge = input.matrices[0].points * spanLength(rows) >= FEWEST_QUICK_VALUES;
  if (!weights && computeStored && isAsStored && isLarge) {
    return lendScalar(storage, input.matrices, block, rows, (stored) =>
      computeStored(stored, input.scale, kernel, reference),
    );
  }
  if (!weights) return compute(await read(block));

  const weighed = (change: (signals: Signals) => Signals): Promise<Signals | null> =>
    weigh(weights, input.matrices[0].blockWidth, async (index, points) =>
      change(pickPoints(await read(index), points)),
    );

  if (average === 'powers') {
    return (await weighed((signals) => plain(signals.width, compute(signals))))?.values ?? null;
  }
  if (average && isLevelUnit(input.unit)) {
    // The mean of some levels is the level of their mean power, not the mean of the numbers.
    const power = await weighed((levels) =>
      plain(
        levels.width,
        restoreOffsets(levels).map((level) => 10 ** (level / 10)),
      ),
    );
    return (
      power &&
      compute(
        plain(
          power.width,
          power.values.map((mean) => decibels(mean, 1)),
        ),
      )
    );
  }
  if (input.isPhase) {
    const phasors = await weighed(phasorsOf);
    return phasors && compute(anglesOf(phasors));
  }
  const signals = await weighed((unchanged) => unchanged);
  return signals && compute(signals);
}

/** Rows of cosines and then of sines, which unlike the angles can be averaged across ±180°. */
function phasorsOf(degrees: Signals): Signals {
  const angles = restoreOffsets(degrees).map((angle) => (angle * Math.PI) / 180);
  const parts = new Float64Array(2 * angles.length);
  parts.set(angles.map(Math.cos));
  parts.set(angles.map(Math.sin), angles.length);
  return plain(degrees.width, parts);
}

function anglesOf({ width, values }: Signals): Signals {
  const half = values.length / 2;
  return plain(
    width,
    values.slice(0, half).map((cosine, at) => phaseOf(cosine, values[half + at])),
  );
}

function plain(width: number, values: Float64Array): Signals {
  return { width, values, offsets: new Float64Array(width) };
}

/** The signals as the function is to see them: differentiated, thinned, and in their unit. */
function condition(
  { width, values, offsets }: Signals,
  input: Input,
  frames: FrameSelection,
): Signals {
  const { scale, offset, derivative } = input;
  const rates = derivative ? differentiate(values, width, frames.step ?? NaN) : values;
  const thinned = thinFrames(rates, width, frames.skip, frames.thinning);
  if (scale !== 1) for (let at = 0; at < thinned.length; at++) thinned[at] *= scale;
  return {
    width,
    values: thinned,
    offsets: offsets.map((stored) => (derivative ? 0 : stored * scale + offset)),
  };
}
