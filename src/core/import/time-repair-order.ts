import { formatCount } from '../model/format-number';
import type { Note } from '../model/note';
import { listed, moment, type Clock } from './time-repair-notes';

/** Some of the written frames, with times that never fall. */
export interface Frames {
  rows: Uint32Array;
  times: Float64Array;
}

/** A restart's first time, read back with fewer digits, may miss by this share of a step. */
const RESTART_MISS = 0.25;

/** A step below this share of the steps on both sides is one time, written twice. */
const SAME_TIME = 0.01;

/**
 * Puts frames in time order, such that the latest writing wins. A restart discards all that the
 * abandoned run wrote from there on, even beyond the restart's own end: two runs of a turbulent flow
 * drift apart, and a jump from one to the other would spread over the whole spectrum.
 */
export function orderFrames(written: Float64Array, clock: Clock, notes: Note[]): Frames {
  const frames = dropUntimed(written, notes);
  if (runsBackwards(frames.times)) {
    const text = 'The frames were listed from last to first, and were put in order.';
    notes.push({ kind: 'repaired', text });
    return { rows: frames.rows.reverse(), times: frames.times.reverse() };
  }
  return applyRestarts(frames, clock, notes);
}

/** Keeps the last of each group of frames that share a time. */
export function dropRepeats({ rows, times }: Frames): Frames {
  let kept: Frames | null = null;
  let count = 0;
  for (let frame = 0; frame < times.length; frame++) {
    if (isRepeated(times, frame)) {
      kept ??= { rows: rows.slice(), times: times.slice() };
      continue;
    }
    if (kept) {
      kept.rows[count] = rows[frame];
      kept.times[count] = times[frame];
    }
    count++;
  }
  return sliceFrames(kept ?? { rows, times }, 0, count);
}

export function sliceFrames({ rows, times }: Frames, start: number, end: number): Frames {
  return { rows: rows.subarray(start, end), times: times.subarray(start, end) };
}

function isRepeated(times: Float64Array, frame: number): boolean {
  if (frame + 1 === times.length) return false;
  const step = times[frame + 1] - times[frame];
  if (step === 0) return true;
  if (frame === 0 || frame + 2 === times.length) return false;
  const before = times[frame] - times[frame - 1];
  const after = times[frame + 2] - times[frame + 1];
  return step < SAME_TIME * Math.min(before, after);
}

function dropUntimed(written: Float64Array, notes: Note[]): Frames {
  const rows = new Uint32Array(written.length);
  const times = new Float64Array(written.length);
  let count = 0;
  for (let row = 0; row < written.length; row++) {
    if (!Number.isFinite(written[row])) continue;
    rows[count] = row;
    times[count++] = written[row];
  }
  if (count < written.length) {
    const text = `Dropped ${formatCount(written.length - count, 'frame')} with no valid time.`;
    notes.push({ kind: 'skipped', text });
  }
  return sliceFrames({ rows, times }, 0, count);
}

function runsBackwards(times: Float64Array): boolean {
  return times.length > 2 && times.every((time, frame) => frame === 0 || time < times[frame - 1]);
}

/** Works in place: the frames kept so far are a stack at the front of the arrays. */
function applyRestarts({ rows, times }: Frames, clock: Clock, notes: Note[]): Frames {
  const restarts: number[] = [];
  const strays: number[] = [];
  let latest = -Infinity;
  let count = 0;
  for (let frame = 0; frame < times.length; frame++) {
    const time = times[frame];
    if (count > 0 && time < times[count - 1]) {
      const next = frame + 1 < times.length ? times[frame + 1] : time;
      const resumes = next > times[count - 1];
      if (resumes && count > 1 && time < times[count - 2]) {
        // One damaged row must not cost the whole record before it.
        strays.push(time);
        continue;
      }
      const miss = RESTART_MISS * Math.max(0, Math.min(next - time, times[count - 1] - time));
      while (count > 0 && times[count - 1] >= time - miss) count--;
      restarts.push(time);
    }
    latest = Math.max(latest, time);
    rows[count] = rows[frame];
    times[count++] = time;
  }

  const at = (time: number): string => moment(time, clock);
  if (strays.length > 0) {
    const text = `Dropped ${formatCount(strays.length, 'frame')} out of order, marked ${listed(strays, at)}.`;
    notes.push({ kind: 'skipped', text });
  }
  if (restarts.length > 0) {
    const dropped = formatCount(times.length - count - strays.length, 'earlier frame');
    let text = `The run restarts at ${listed(restarts, at)}. The latest writing was kept and ${dropped} dropped.`;
    if (latest > times[count - 1]) {
      text += ` The record ends at ${at(times[count - 1])}; the abandoned run had reached ${at(latest)}.`;
    }
    notes.push({ kind: 'repaired', text });
  }
  return sliceFrames({ rows, times }, 0, count);
}
