import { formatCount } from '../model/format-number';
import type { Note } from '../model/note';
import type { Stretch, TimeAxis } from '../model/time-axis';
import { findEvenStep, shortestTime, skipsOrRepeats } from './time-repair-even';
import { keepStretch } from './time-repair-gaps';
import { figure, type Clock } from './time-repair-notes';
import { dropRepeats, orderFrames, type Frames } from './time-repair-order';
import { fillLostFrames, spreadEvenly, type Grid } from './time-repair-uneven';

export interface TimePlan {
  axis: TimeAxis;
  /** Which of the written frames are kept, in time order. */
  rows: Uint32Array;
  /**
   * The kept frames' times, when they must be resampled onto `axis`. Where the axis has no step,
   * they count its frames from 0.
   */
  unevenTimes: Float64Array | null;
  stretches?: Stretch[];
  notes: Note[];
}

/** Decides how frames, given their `times` in the order of writing, become one even record. */
export function planTimeAxis(times: Float64Array, clock: Clock, stretch?: number): TimePlan {
  const notes: Note[] = [];
  if (clock === 'steps' && !times.every(Number.isFinite)) {
    const rows = new Uint32Array(times.length).map((_, row) => row);
    return { axis: { frames: rows.length, start: 0, step: null }, rows, unevenTimes: null, notes };
  }

  const { kept, stretches } = keepStretch(orderFrames(times, clock, notes), clock, notes, stretch);
  return { ...planUnbroken(kept, clock, notes), ...(stretches && { stretches }) };
}

function planUnbroken(run: Frames, clock: Clock, notes: Note[]): TimePlan {
  // Before any repeat is dropped: neighbours may print equal only for want of digits.
  const runStep = findEvenStep(run.times, clock);
  if (runStep !== null) return evenPlan(run, runStep, clock, notes);

  const frames = dropRepeats(run);
  const repeats = run.rows.length - frames.rows.length;
  if (repeats > 0) {
    const what = clock === 'seconds' ? 'Times' : 'Step numbers';
    const text = `${what} repeat, as with inner iterations or a restart. The last writing of each was kept and ${formatCount(repeats, 'frame')} dropped.`;
    notes.push({ kind: 'repaired', text });
    const step = findEvenStep(frames.times, clock);
    if (step !== null) return evenPlan(frames, step, clock, notes);
  }

  if (frames.rows.length < 2) {
    return plan(frames, { frames: frames.rows.length, step: null, places: null }, clock, notes);
  }
  const grid =
    fillLostFrames(frames.times, clock, notes) ?? spreadEvenly(frames.times, clock, notes);
  return plan(frames, grid, clock, notes);
}

function evenPlan(frames: Frames, step: number, clock: Clock, notes: Note[]): TimePlan {
  const { times } = frames;
  if (skipsOrRepeats(times, step)) {
    const apart = clock === 'seconds' ? `${figure(step)} s apart` : 'evenly spaced';
    const text = `The times have too few digits to show the step. The frames were taken to be ${apart}.`;
    notes.push({ kind: 'assumed', text });
  }
  return plan(frames, { frames: times.length, step, places: null }, clock, notes);
}

function plan({ rows, times }: Frames, grid: Grid, clock: Clock, notes: Note[]): TimePlan {
  const start = clock === 'seconds' && rows.length > 0 ? shortestTime(times[0]) : 0;
  const step = clock === 'seconds' ? grid.step : null;
  const unevenTimes = grid.places?.map((place) => start + place * (step ?? 1)) ?? null;
  return { axis: { frames: grid.frames, start, step }, rows, unevenTimes, notes };
}
