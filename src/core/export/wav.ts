import { AUDIO_RATE, EASILY_HEARD, fullScaleFor } from '../audio/hearing';
import { KEPT_SHARE, sampleCount, strideFor } from '../audio/resample';
import { SAMPLE_BYTES, wavWrapping } from '../audio/wav-file';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { formatBytes, formatNumber, withUnit } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { spanLength, splitSpan } from '../store/matrix';
import { streamChunks } from './stream';
import type { Chunk, Progress, Sink } from './stream';
import { channelsOf, doubtAbout, soundScalars } from './wav-channels';

/** In Hz. A record at one of these keeps its own samples. */
const USUAL_RATES = [8000, 11_025, 16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000];
/** Sizes have 32 bits, and the header needs some room. */
const MOST_BYTES = 2 ** 32 - 2 ** 20;
const SAMPLES_PER_CHUNK = 2 ** 19;
/** In dB. */
const NOTICEABLE_LOSS = 0.1;

/** 24-bit sound at a rate that players accept, with each mean removed and one gain for all channels. */
export async function writeWav(
  job: Job,
  dataset: Dataset,
  sink: Sink,
  onProgress?: Progress,
  onNote?: (note: Note) => void,
): Promise<void> {
  const step = requireSignals(dataset);
  const scalars = soundScalars(dataset);
  const listed = channelsOf(dataset, scalars);
  const rate = chooseRate(step);
  const stride = strideFor(step, rate);
  const frames = sampleCount(dataset.time.frames, stride);
  const size = frames * listed.length * SAMPLE_BYTES;
  if (size > MOST_BYTES) {
    throw new InputError(
      `${dataset.name} would take ${formatBytes(size)} as WAV, which holds up to ${formatBytes(MOST_BYTES)}. Choose fewer frames or points.`,
    );
  }

  const extents = await job.all(
    'measureChannel',
    listed.map(({ stored }) => ({ stored, step })),
  );
  const channels = listed.map((channel, at) => ({ ...channel, ...extents[at] }));
  const sounding = channels.filter(({ mean }) => Number.isFinite(mean));
  if (sounding.length === 0) {
    throw new InputError(
      `${dataset.name} has missing values in every channel, so it has no sound. Choose other points or frames.`,
    );
  }
  const loudest = sounding.reduce((most, one) => (one.peak > most.peak ? one : most));
  const fullScale = fullScaleFor(loudest.peak);
  const [{ name, variable }] = scalars;
  const names = channels.map((channel) => channel.name);
  const legend = {
    fullScale,
    unit: variable.unit,
    variable: scalars.length === 1 ? name : variable.unit === 'Pa' ? 'p' : 'signal',
    doubt: doubtAbout(dataset, variable),
    remarks: stride > 1 ? [`Only frequencies up to ${KEPT_SHARE * rate} Hz keep their level.`] : [],
  };

  const squares = channels.map(() => 0);
  const length = Math.ceil(SAMPLES_PER_CHUNK / channels.length / Math.max(1, stride));
  const chunks = splitSpan({ start: 0, end: frames }, length).map((samples): Chunk => ({
    values: spanLength(samples),
    async make() {
      const packed = await job.run('packSamples', { channels, stride, samples, fullScale });
      packed.squares.forEach((sum, at) => (squares[at] += sum));
      return packed.bytes;
    },
  }));
  const [head, tail] = wavWrapping({ rate, frames, channels: names, legend });
  await sink(head);
  await streamChunks(job, chunks, sink, (done) => onProgress?.(done, frames));
  if (tail.length > 0) await sink(tail);

  const tell = (kind: Note['kind'], text: string): void => onNote?.({ kind, text });
  const scale =
    withUnit(formatNumber(fullScale), variable.unit) + (legend.doubt ? ` (${legend.doubt})` : '');
  tell(
    'method',
    `In the WAV file, full scale is ${scale}, at ${rate} Hz and 24 bits, with the mean removed.`,
  );
  if (names.length > 1) tell('method', `Its channels are: ${names.join(', ')}.`);
  if (names.length > 2)
    tell(
      'caution',
      'Many players mix down or refuse more than two channels. To listen, choose one point.',
    );
  const left = dataset.variables.filter(
    (one) => !scalars.some((scalar) => scalar.variable === one),
  );
  if (left.length > 0) tell('skipped', `Not in it: ${left.map((one) => one.name).join(', ')}.`);
  const silent = channels.filter((channel) => !sounding.includes(channel));
  if (silent.length > 0)
    tell(
      'caution',
      `Silent, since values are missing: ${silent.map((one) => one.name).join(', ')}.`,
    );
  const losses = channels.map(
    ({ variance }, at) => 10 * Math.log10((variance * frames) / squares[at]),
  );
  const loss = Math.max(...losses.filter((one) => !Number.isNaN(one)));
  if (stride > 1 && loss > NOTICEABLE_LOSS)
    tell(
      'caution',
      `Sound above ${KEPT_SHARE * rate} Hz is cut off, which lowers the level by up to ${formatNumber(loss, 2)} dB.`,
    );
  if (loudest.median < EASILY_HEARD.low)
    tell(
      'caution',
      `Half of its power lies below ${formatNumber(loudest.median, 2)} Hz, where it is hard to hear. Listen, in the app, can raise it by octaves.`,
    );
}

/** Returns the time step. */
function requireSignals({ name, timeless, time }: Dataset): number {
  if (timeless || time.frames < 2) {
    throw new InputError(
      `${name} is not a signal over time, so it cannot be saved as WAV. Use a function that gives one, such as sample or band-pass.`,
    );
  }
  if (time.step === null)
    throw new InputError(
      `${name} has no time step, which a WAV file needs. Give one (--time-step).`,
    );
  return time.step;
}

function chooseRate(step: number): number {
  const own = USUAL_RATES.find((rate) => strideFor(step, rate) === 1);
  return own ?? (step * AUDIO_RATE > 1 ? AUDIO_RATE : 2 * AUDIO_RATE);
}
