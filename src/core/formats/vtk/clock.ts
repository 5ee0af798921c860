import type { Note } from '../../model/note';
import type { Plan } from './plans';

/** The two times that a frame may have. */
export interface Timing {
  /** From the index, or from the name of its file or folder. */
  number: number;
  /** TimeValue or TIME, within its files. */
  stamp?: number;
}

export interface Clock {
  clock: 'seconds' | 'steps';
  usesStamps: boolean;
  notes: Note[];
}

/** Decides, from a few frames, which time to believe. `numbers` are those of all the frames. */
export function chooseClock(kind: Plan['numbers'], numbers: number[], samples: Timing[]): Clock {
  const stamps = samples.map(({ stamp }) => stamp);
  // A solver's initial condition may have no time of its own.
  const areStamped = stamps.slice(stamps.length > 2 ? 1 : 0).every(Number.isFinite);
  // A filter that copies field data leaves the same time in every file.
  const areStale = stamps.length > 1 && stamps.every((stamp) => stamp === stamps[0]);
  // ParaView lists 0, 1, 2 when it knows no times.
  const mayBeSteps = numbers.length > 1 && numbers.every(Number.isInteger);
  if (areStamped && !areStale && (kind !== 'listed' || mayBeSteps)) {
    return { clock: 'seconds', usesStamps: true, notes: [] };
  }

  const notes: Note[] = [];
  if (areStamped && areStale && kind !== 'listed') {
    notes.push({
      kind: 'skipped',
      text: 'The time within the files never changes, and is not used.',
    });
  }
  if (kind === 'listed' && mayBeSteps) {
    const text =
      'The listed times are whole numbers, taken as seconds. If they count steps, give the time step.';
    notes.push({ kind: 'assumed', text });
  }
  return { clock: kind === 'steps' ? 'steps' : 'seconds', usesStamps: false, notes };
}

const FLOAT32_ROUNDING = 2 ** -23;

/** A stamp is often float32. A name that agrees with it to that precision has the better digits. */
export function stampedTime({ number, stamp }: Timing): number | undefined {
  if (stamp === undefined) return undefined;
  return Math.abs(number - stamp) <= FLOAT32_ROUNDING * Math.abs(stamp) ? number : stamp;
}
