import { checkWholeNumber, countRows } from './arguments';
import type { Samples } from './samples';

/** Consecutive rows, as differences: a value is its entry in `rows` plus its point's shift. */
export interface ShiftedRows {
  rows: Float32Array;
  shifts: Float64Array;
}

/** A record that is held as runs of rows, in order, and the precision to work on it in. */
export interface Runs<S extends Samples> {
  runs: readonly ShiftedRows[];
  precision: new (length: number) => S;
}

export type Signals<S extends Samples> = S | Runs<S>;

interface Run {
  rows: Samples;
  shifts?: Float64Array;
  /** Its first frame, and the frame after its last. */
  start: number;
  end: number;
}

/** Either form of signals, as the kernel reads them. */
export interface Source<S extends Samples = Samples> {
  runs: Run[];
  precision: new (length: number) => S;
  points: number;
  frames: number;
}

export function sourceOf<S extends Samples>(signals: Signals<S>, points: number): Source<S> {
  checkWholeNumber('number of points', points, 1);
  if (!('runs' in signals)) {
    const frames = countRows(signals, points);
    const precision = signals.constructor as Source<S>['precision'];
    return { runs: [{ rows: signals, start: 0, end: frames }], precision, points, frames };
  }
  return sourceOfRuns(signals.runs, signals.precision, points);
}

/** Rows in float64 need that precision. */
export function sourceOfRuns<S extends Samples>(
  given: readonly { rows: Samples; shifts: Float64Array }[],
  precision: Source<S>['precision'],
  points: number,
): Source<S> {
  let frames = 0;
  const runs = given.map(({ rows, shifts }) => {
    if (shifts.length !== points) {
      throw new RangeError(`${points} points need as many shifts, not ${shifts.length}.`);
    }
    const start = frames;
    frames += countRows(rows, points);
    return { rows, shifts, start, end: frames };
  });
  return { runs, precision, points, frames };
}

/** The run that holds a frame, by bisection, since a long record has thousands. */
export function runAt({ runs }: Source, frame: number): Run {
  let [low, high] = [0, runs.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[middle].end > frame) high = middle;
    else low = middle + 1;
  }
  return runs[low];
}
