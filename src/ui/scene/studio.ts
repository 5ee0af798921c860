import type { Shot } from '../../viz/shot';

/** What the figure and movie exports need of the 3D view. Positions are in frames from the first. */
export interface Studio {
  /** For the file's name. */
  name: string;
  /** Whether the view changes with time. */
  moves: boolean;
  position: number;
  lastPosition: number;
  /** How many frames of data pass in a second on screen. */
  framesPerSecond: number;
  /** The time of position 0 and between frames, in seconds; a null step is not known. */
  start: number;
  step: number | null;
  /** Renders the view as it is at `position`, however long that takes. */
  shoot(
    position: number,
    size: { width: number; height: number },
    dark: boolean,
    signal: AbortSignal,
  ): Promise<Shot>;
}
