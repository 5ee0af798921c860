// Joins a sound's end to its beginning, so that it repeats with no click and no change of level.

import type { Kernel } from '../signal/kernel';

/** The samples from `length` on are faded out over the first `fade`, which are faded in. */
interface Join {
  length: number;
  fade: number;
  /** Of the two stretches that are blended: 1 for a tone in phase, and 0 for noise. */
  correlation: number;
}

/** Each is a share of the sound, up to so many seconds. */
const FADE = { share: 0.2, seconds: 0.25 };
/** With the fade, this reaches back to half the longest loop, so it holds a whole number of any period. */
const SEARCH = { share: 0.4, seconds: 1 };

/** A mismatch is divided by this power of the length: a tone needs its phase, but noise its variety. */
const WORTH_OF_LENGTH = 4;

/** Chooses the length at which the sound is most like its own beginning. */
export function findJoin(sound: Float64Array, rate: number, kernel: Kernel): Join {
  const [fade, search] = [FADE, SEARCH].map(({ share, seconds }) =>
    Math.floor(Math.min(share * sound.length, seconds * rate)),
  );
  const shortest = sound.length - fade - search;
  // Only in the middle of the fade are both stretches heard.
  const edge = Math.floor(fade / 4);
  const likeness = similarity(
    sound.subarray(edge, fade - edge),
    sound.subarray(shortest + edge, sound.length - edge),
    kernel,
  );

  const costAt = (shift: number): number =>
    (1 - likeness[shift]) / (shortest + shift) ** WORTH_OF_LENGTH;
  // Only at a peak is a tone in phase. With none, the sound is under a period long.
  let peak: number | undefined;
  for (let shift = 1; shift < search; shift++) {
    const isPeak = likeness[shift] >= likeness[shift - 1] && likeness[shift] > likeness[shift + 1];
    if (isPeak && (peak === undefined || costAt(shift) < costAt(peak))) peak = shift;
  }
  const best = peak === undefined || likeness[search] > likeness[peak] ? search : peak;
  return { length: shortest + best, fade, correlation: Math.max(0, likeness[best]) };
}

/** `2 sum(a b) / sum(a² + b²)` of `head` against `tail` at each shift, which is 1 only for a copy. */
function similarity(head: Float64Array, tail: Float64Array, kernel: Kernel): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(tail.length));
  const [a, b] = [head, tail].map((values) => {
    const padded = new Float64Array(size);
    padded.set(values);
    return kernel.forward(padded, 1);
  });
  const cross = {
    real: a.real.map((real, bin) => real * b.real[bin] + a.imaginary[bin] * b.imaginary[bin]),
    imaginary: a.real.map((real, bin) => real * b.imaginary[bin] - a.imaginary[bin] * b.real[bin]),
  };
  const products = kernel.inverse(cross, 1, 0, size).subarray(0, tail.length - head.length + 1);

  const own = head.reduce((sum, value) => sum + value ** 2, 0);
  const running = new Float64Array(tail.length + 1);
  tail.forEach((value, at) => (running[at + 1] = running[at] + value ** 2));
  return products.map((product, shift) => {
    const energy = own + running[shift + head.length] - running[shift];
    return energy > 0 ? (2 * product) / energy : 0;
  });
}

/** The fades' amplitudes sum to 1 for a tone, their powers do for noise, and so on in between. */
export function closeLoop(sound: Float64Array, { length, fade, correlation }: Join): Float64Array {
  const loop = sound.slice(0, length);
  for (let at = 0; at < fade; at++) {
    const angle = (Math.PI / 2) * Math.sin(((Math.PI / 2) * (at + 0.5)) / fade) ** 2;
    const [rising, falling] = [Math.sin(angle), Math.cos(angle)];
    const power = 1 + 2 * correlation * rising * falling;
    loop[at] = (rising * sound[at] + falling * sound[length + at]) / Math.sqrt(power);
  }
  return loop;
}
