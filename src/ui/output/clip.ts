import type { Studio } from '../scene/studio';

/** The stretch of the record that a movie shows, in frames of data, and how fast it plays. */
export interface Clip {
  from: number;
  to: number;
  /** Frames of data in a second of movie. */
  speed: number;
}

const DEFAULT_SECONDS = 8;

/** From the moment on screen, at the speed on screen; it starts earlier if the record ends first. */
export function defaultClip(
  studio: Pick<Studio, 'position' | 'lastPosition' | 'framesPerSecond'>,
): Clip {
  const { position, lastPosition, framesPerSecond: speed } = studio;
  return { ...placed(position, DEFAULT_SECONDS * speed, lastPosition), speed };
}

/** In seconds of movie. */
export function clipDuration({ from, to, speed }: Clip): number {
  return (to - from) / speed;
}

/** Keeps the speed, unless the whole record is too short at that speed. */
export function withDuration(clip: Clip, seconds: number, lastPosition: number): Clip {
  const { from, to } = placed(clip.from, seconds * clip.speed, lastPosition);
  return { from, to, speed: (to - from) / seconds };
}

export function frameCount(clip: Clip, frameRate: number): number {
  return Math.max(1, Math.round(clipDuration(clip) * frameRate));
}

/** The position of each frame. The end is left out, so that a whole number of periods loops. */
export function framePositions(clip: Clip, frameRate: number): number[] {
  const length = frameCount(clip, frameRate);
  return Array.from({ length }, (_, frame) => clip.from + (frame * clip.speed) / frameRate);
}

function placed(start: number, length: number, last: number): Omit<Clip, 'speed'> {
  const from = Math.max(0, Math.min(start, last - length));
  return { from, to: Math.min(last, from + length) };
}
