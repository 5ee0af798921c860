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

/** Either form of signals, as the kernel reads them. */
export interface Source<S extends Samples = Samples> {
  runs: readonly { rows: Samples; shifts?: Float64Array }[];
  precision: new (length: number) => S;
  points: number;
  frames: number;
}

export function sourceOf<S extends Samples>(signals: Signals<S>, points: number): Source<S> {
  const {
    runs,
    precision,
  }: Pick<Source<S>, 'runs' | 'precision'> = 'runs' in signals
    ? signals
    : { runs: [{ rows: signals }], precision: signals.constructor as Source<S>['precision'] };
  checkWholeNumber('number of points', points, 1);
  let frames = 0;
  for (const { rows, shifts } of runs) {
    frames += countRows(rows, points);
    if (shifts && shifts.length !== points) {
      throw new RangeError(`${points} points need as many shifts, not ${shifts.length}.`);
    }
  }
  return { runs, precision, points, frames };
}

/** The shifts that apply to a frame, if there are any. */
export function shiftsAt({ runs, points }: Source, frame: number): Float64Array | undefined {
  let end = 0;
  return runs.find(({ rows }) => (end += rows.length / points) > frame)?.shifts;
}
