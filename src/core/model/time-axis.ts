import { clamp } from './numbers';

/** Evenly spaced frames. */
export interface TimeAxis {
  frames: number;
  /** Time of the first frame, in seconds. */
  start: number;
  /** Seconds between frames, or null where the files do not say. */
  step: number | null;
}

/** An unbroken part of a record with gaps. */
export interface Stretch {
  /** "0.1 s to 0.4 s". */
  label: string;
  frames: number;
  kept: boolean;
}

/**
 * Where on `axis` the moment lies that is `position` frames along `clock`; null if its record does
 * not come within a step of that. Without times on both, frames are matched by number.
 */
export function positionOn(axis: TimeAxis, clock: TimeAxis, position: number): number | null {
  if (axis.frames === 1) return 0;
  const own =
    axis === clock || axis.step === null || clock.step === null
      ? position
      : (clock.start + position * clock.step - axis.start) / axis.step;
  if (own < -1 || own > axis.frames) return null;
  return clamp(own, 0, axis.frames - 1);
}

/** A record that shares no moment with `clock` is moved to start with it, so that both can be watched. */
export function alignedWith(axis: TimeAxis, clock: TimeAxis): TimeAxis {
  const overlaps = positionOn(axis, clock, 0) !== null || positionOn(clock, axis, 0) !== null;
  return overlaps ? axis : { ...axis, start: clock.start };
}
