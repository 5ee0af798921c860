// How much of a record is looped, which bounds the memory and the wait.

import type { Span } from '../store/matrix';
import { AUDIO_RATE } from './hearing';

/** As it is heard. */
export const MOST_SECONDS = 30;
export const FEWEST_SAMPLES = 64;
const MOST_FRAMES = 2 ** 23;
const FEWEST_FRAMES = 4;

/** The frames from `from` seconds into a record, or its last ones if it ends too soon. */
export function excerptFrames(frames: number, step: number, octaves: number, from: number): Span {
  const wanted = Math.max(FEWEST_FRAMES, Math.ceil((MOST_SECONDS * 2 ** octaves) / step) + 1);
  const length = Math.min(frames, MOST_FRAMES, wanted);
  const start = Math.min(frames - length, Math.round(from / step));
  return { start, end: start + length };
}

/** The most octaves by which a record can be raised, and still leave enough samples to loop. */
export function mostOctaves(frames: number, step: number): number {
  const seconds = (Math.min(frames, MOST_FRAMES) - 1) * step;
  return Math.floor(Math.log2((seconds * AUDIO_RATE) / FEWEST_SAMPLES));
}
