import { formatCount } from '../model/format-number';
import type { Note } from '../model/note';
import { RESOLVED_SHARE } from '../signal/resample';
import { findEvenStep } from './time-repair-even';
import { distinctSteps, GAP, isSustained, stepRange } from './time-repair-gaps';
import { figure, listed, moment, type Clock } from './time-repair-notes';

/** Even frames from the first kept time on, with a step in the clock's own unit. */
export interface Grid {
  frames: number;
  step: number | null;
  /** Where each kept frame lies, formatCount in even frames; null if they are the even frames. */
  places: Float64Array | null;
}

/** With holes after more than this share of its frames, a record is simply uneven. */
const MOST_HOLES = 0.1;

/** Resampling may multiply the number of frames, and so the storage, by no more than this. */
const MOST_GROWTH = 4;

const MEDIAN_SAMPLES = 4096;

/** The grid of rising times that are even but for a lost frame or two here and there, or null. */
export function fillLostFrames(times: Float64Array, clock: Clock, notes: Note[]): Grid | null {
  const steps = distinctSteps(times);
  const usual = medianStep(steps);
  const places = new Float64Array(times.length);
  const holes: number[] = [];
  for (let index = 0; index < steps.length; index++) {
    const stride = Math.round(steps[index] / usual);
    if (stride < 1 || stride > GAP) return null;
    if (stride > 1) {
      if (isSustained(steps, index) && stride === Math.round(steps[index + 1] / usual)) return null;
      if (holes.push(times[index]) > Math.max(2, MOST_HOLES * steps.length)) return null;
    }
    places[index + 1] = places[index] + stride;
  }
  if (holes.length === 0) return null;

  const filled = new Float64Array(places[steps.length] + 1).fill(times[steps.length]);
  for (let index = 0; index < steps.length; index++) {
    const stride = places[index + 1] - places[index];
    for (let part = 0; part < stride; part++) {
      filled[places[index] + part] = times[index] + (steps[index] * part) / stride;
    }
  }
  const step = findEvenStep(filled, clock);
  if (step === null) return null;

  const lost = formatCount(filled.length - times.length, 'missing frame');
  const text = `Interpolated ${lost}, after ${listed(holes, (time) => moment(time, clock))}.`;
  notes.push({ kind: 'repaired', text });
  return { frames: filled.length, step, places };
}

/** The grid for rising times whose step truly varies. It never reaches beyond the last time. */
export function spreadEvenly(times: Float64Array, clock: Clock, notes: Note[]): Grid {
  const duration = times[times.length - 1] - times[0];
  const mean = duration / (times.length - 1);
  const median = medianStep(distinctSteps(times));
  const { least, greatest } = stepRange(times);
  // The median keeps what most frames resolve. Under mere jitter the mean is the intended step.
  const chosen = greatest < 1.1 * least ? mean : Math.max(median, mean / MOST_GROWTH);
  const whole = clock === 'steps' && times.every(Number.isInteger);
  const step = whole ? Math.round(chosen) : Number(chosen.toPrecision(3));

  const resolved = RESOLVED_SHARE / Math.max(greatest, step);
  const range = `from ${figure(least, 4)} to ${figure(greatest, 4)}`;
  const text =
    clock === 'seconds'
      ? `The time step varies ${range} s. The frames were resampled to ${step} s. ` +
        `Levels can be trusted up to ${figure(resolved, 3)} Hz.`
      : `The frames lie ${range} steps apart. They were resampled to one every ${formatCount(step, 'step')}. ` +
        `Levels can be trusted up to ${figure(100 * resolved * step, 2)}% of the frame rate.`;
  notes.push({ kind: 'repaired', text });

  const places = times.map((time) => (time - times[0]) / step);
  return { frames: Math.floor(duration / step + 1e-6) + 1, step, places };
}

/** Long records are sampled, at places that no periodic pattern of steps can fall in with. */
function medianStep(steps: Float64Array): number {
  const sample =
    steps.length <= MEDIAN_SAMPLES
      ? steps.slice()
      : new Float64Array(MEDIAN_SAMPLES).map(
          (_, index) => steps[Math.floor(((index * Math.SQRT2) % 1) * steps.length)],
        );
  return sample.sort()[(sample.length - 1) >> 1];
}
