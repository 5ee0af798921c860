import type { StoredPoint } from '../explore/long-record';
import type { TaskContext } from '../jobs/context';
import type { Legend } from '../formats/wav/legend';
import { spanLength } from '../store/matrix';
import type { Span } from '../store/matrix';
import { AUDIO_RATE } from './hearing';
import { measurePoint, medianFrequency } from './measure';
import type { Extent } from './measure';
import { resamplePoint } from './resample';
import { encodeSamples, wavWrapping } from './wav-file';

/** A loop is repeated for this long at least, since players make nothing of a few milliseconds. */
const FEWEST_SECONDS = 5;

export async function measureChannel(
  { stored, step }: { stored: StoredPoint; step: number },
  context: TaskContext,
): Promise<Extent & { median: number }> {
  const extent = await measurePoint(context, stored);
  const median = extent.variance > 0 ? await medianFrequency(context, stored, step, null) : NaN;
  return { ...extent, median };
}

interface SamplesRequest {
  /** One with no mean has missing values, and is left silent. */
  channels: { stored: StoredPoint; mean: number }[];
  stride: number;
  samples: Span;
  fullScale: number;
}

/** A stretch of a file's samples, and the sum of their squares in each channel. */
export async function packSamples(
  { channels, stride, samples, fullScale }: SamplesRequest,
  context: TaskContext,
): Promise<{ bytes: Uint8Array; squares: number[] }> {
  const signals: Float64Array[] = [];
  for (const { stored, mean } of channels) {
    signals.push(
      Number.isFinite(mean)
        ? await resamplePoint(context, stored, { stride, mean, samples })
        : new Float64Array(spanLength(samples)),
    );
  }
  return {
    bytes: encodeSamples(signals, fullScale),
    squares: signals.map((signal) => signal.reduce((sum, value) => sum + value ** 2, 0)),
  };
}

/** A file of whole turns of a loop, in pieces. */
export async function packLoop(request: {
  samples: Float32Array;
  legend: Legend;
}): Promise<Uint8Array[]> {
  const { samples, legend } = request;
  const turns = Math.ceil((FEWEST_SECONDS * AUDIO_RATE) / samples.length);
  const frames = turns * samples.length;
  const [head, tail] = wavWrapping({
    rate: AUDIO_RATE,
    frames,
    channels: [legend.variable],
    legend,
  });
  const turn = encodeSamples([samples], legend.fullScale);
  return [head, ...Array<Uint8Array>(turns).fill(turn), tail];
}
