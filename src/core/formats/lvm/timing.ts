import { formatNumber } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { Channel } from './channels';
import type { Segment } from './segments';

/** Channels that are sampled together, within one segment. */
export interface Take {
  segment: Segment;
  channels: Channel[];
  /** They have fewer samples than the segment has rows, and their fields are empty in the rest. */
  isSparse: boolean;
}

/** A row's time is `start` plus either its X value or its number times `step`. */
export interface Timing {
  start: number;
  step: number;
  timeColumn?: number;
}

interface Timeline {
  clock: 'seconds' | 'steps';
  /** For each take, in the unit of the channels' axis. */
  timings: Timing[];
  notes: Note[];
}

/** The computer's clock jitters by about this many seconds. */
const STAMP_JITTER = 0.002;

export function rowsOf({ segment, channels, isSparse }: Take): number {
  const rows = segment.runs.reduce((sum, run) => sum + run.count, 0);
  return isSparse ? Math.min(rows, channels[0].samples) : rows;
}

/** Places the segments in time. X0 may run on from one to the next, or start again in each. */
export function placeTakes(takes: Take[]): Timeline {
  const [lead] = takes[0].channels;
  const hasX = ({ segment, channels }: Take): boolean =>
    channels[0].timeColumn !== undefined && !segment.restarts && !Number.isNaN(segment.firstX[0]);
  const origins = takes.map((take) =>
    hasX(take) && take.channels[0].timeColumn === 0
      ? take.segment.firstX[0]
      : take.channels[0].origin,
  );

  // LabVIEW writes a step of 1 for data that came to it with no timing.
  const [x0, x1 = origins[1]] = takes[0].segment.firstX;
  const isCounted = hasX(takes[0])
    ? lead.step === 1 && x1 - x0 === 1 && Number.isInteger(x0)
    : !(lead.step > 0) || lead.step === 1;
  if (isCounted) {
    let rows = 0;
    const timings = takes.map((take) => ({
      start: (rows += rowsOf(take)) - rowsOf(take),
      step: 1,
    }));
    const text =
      'The file gives no time step other than the 1 that LabVIEW writes for untimed data.';
    return { clock: 'steps', timings, notes: [{ kind: 'caution', text }] };
  }

  const notes: Note[] = [];
  const runsOn = origins.every((origin, at) => at === 0 || origin > origins[at - 1]);
  const stated = runsOn
    ? origins
    : takes.map(({ channels }) => origins[0] + (channels[0].stamp - lead.stamp) / lead.timeScale);
  const step = refineStep(takes, stated, runsOn ? 0 : STAMP_JITTER / lead.timeScale);
  const slack = Math.max(step / 2, runsOn ? 0 : STAMP_JITTER / lead.timeScale);
  let end = origins[0];
  let isJoined = takes.some((take) => take.segment.restarts && !hasX(take));
  const timings = takes.map((take, at): Timing => {
    if (hasX(take) && runsOn) return { start: 0, step, timeColumn: take.channels[0].timeColumn };
    const allowed = slack + (at > 0 ? rowsOf(takes[at - 1]) * lead.stepError : 0);
    const isOwn = stated[at] > end + allowed || (runsOn && stated[at] < end - allowed);
    if (!isOwn && !(stated[at] >= end - allowed)) isJoined ||= at > 0;
    const start = isOwn ? stated[at] : end;
    end = start + rowsOf(take) * step;
    return { start, step };
  });

  if (isJoined) {
    const text =
      'Time starts again with each segment, so they were joined end to end, Delta_X apart.';
    notes.push({ kind: 'assumed', text });
  }
  const rate = 1 / (step * lead.timeScale);
  const isRound =
    Math.abs(rate / Number(rate.toPrecision(4)) - 1) < 1e-9 || Number(step.toPrecision(1)) === step;
  const share = lead.stepError / step;
  if (timings[0].timeColumn === undefined && step === lead.step && !isRound && share > 1e-5) {
    const text = `Delta_X is written only as ${step}, so frequencies may be out by up to ${formatNumber(100 * share, 1)}%. Set the time step if you know the sample rate.`;
    notes.push({ kind: 'caution', text });
  }
  return { clock: 'seconds', timings, notes };
}

/** Delta_X may have as few as three digits. The start of a later segment can give more. */
function refineStep(takes: Take[], starts: number[], jitter: number): number {
  const { step, stepError } = takes[0].channels[0];
  let best = step;
  for (let at = 1, rows = 0; at < takes.length; at++) {
    rows += rowsOf(takes[at - 1]);
    const measured = (starts[at] - starts[0]) / rows;
    const error = jitter / rows;
    if (!(Math.abs(measured - step) <= 1.001 * stepError + error)) break;
    if (error < stepError)
      best = Math.abs(measured - step) <= error + 1e-12 * step ? step : measured;
  }
  return best;
}
