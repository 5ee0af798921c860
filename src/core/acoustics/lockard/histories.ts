import type { Fact } from '../../analysis/calculation';
import { SettingError } from '../../analysis/parameter';
import { gridFacts } from '../../analysis/segmentation';
import type { Job } from '../../jobs/pool';
import { formatNumber } from '../../model/format-number';
import type { TimeAxis } from '../../model/time-axis';
import { blockIndices, blockPoints, chooseBlockWidth, evenRuns } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import type { Delays } from '../far-field/delays';
import { integrate, observersAtOnce } from './integral';
import type { Integral } from './integral';

interface Histories {
  time: TimeAxis;
  facts: Fact[];
  warnings: string[];
  store(job: Job, group: string): Promise<Matrix>;
}

interface Listening {
  observers: number;
  delays: Delays;
  /** Whether the record is known to be whole periods. */
  isPeriodic: boolean;
  /** In seconds; null for the source's own. */
  outStep: number | null;
}

/** Another step is a Fourier sum for each frame, and this many terms take about a minute. */
const MOST_RESAMPLING_TERMS = 5e10;

/** The transform makes the signals periodic. They are cut where the record's first sound arrives. */
export function planHistories(
  integral: Integral,
  source: TimeAxis,
  listening: Listening,
): Histories {
  const { step } = integral;
  const { observers, delays, isPeriodic, outStep } = listening;
  const { frames } = source;
  const first = Math.round(delays.typical / step);
  const stride = outStep === null || Math.abs(outStep / step - 1) < 1e-9 ? 1 : outStep / step;
  const count = Math.ceil(frames / stride - 1e-6);
  if (count < 2) throw new SettingError('outStep', 'The output step is as long as the record.');
  if (stride !== 1 && count * frames * Math.max(observers, 100) > MOST_RESAMPLING_TERMS)
    throw new SettingError('outStep', "The record is too long for another step. Keep the input's.");
  const time = { frames: count, start: source.start + first * step, step: stride * step };

  const [from, to] = [
    source.start + delays.most,
    source.start + (frames - 1) * step + delays.least,
  ];
  const warnings = [];
  if (!isPeriodic && delays.most - delays.least > (frames * step) / 4)
    warnings.push(
      'The travel times differ by over a quarter of the record. The record is taken to repeat, so spectra hold, but the ends of a history wrap round unless the flow is periodic.',
    );
  if (stride > 1)
    warnings.push(`The output step leaves out all above ${formatNumber(0.5 / time.step)} Hz.`);

  return {
    time,
    facts: [
      ...gridFacts({ width: frames, step }),
      {
        label: 'Valid time',
        text:
          from < to
            ? `${formatNumber(from, 5)} to ${formatNumber(to, 5)} s; beyond, the record repeats`
            : 'only if the record repeats',
      },
    ],
    warnings,
    async store(job, group) {
      const blockWidth = Math.min(chooseBlockWidth(observers, count), observersAtOnce(frames));
      const runs = evenRuns(count, blockWidth);
      const output: Matrix = {
        group,
        name: 'p',
        points: observers,
        blockWidth,
        encoding: 'float64',
        runs,
      };
      for (const block of blockIndices(output)) {
        const sums = await integrate(job, integral, blockPoints(output, block));
        await job.run('storeHistories', { sums, frames, first, stride, output, block });
      }
      return output;
    },
  };
}
