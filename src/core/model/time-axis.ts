/** Evenly spaced frames. */
export interface TimeAxis {
  frames: number;
  /** Time of the first frame, in seconds. */
  start: number;
  /** Seconds between frames, or null where the files do not say. */
  step: number | null;
}
