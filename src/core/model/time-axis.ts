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
