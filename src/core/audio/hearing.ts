// What can be heard, and how loudly it may be played.

export const AUDIO_RATE = 48_000;

/** In Hz. Outside these, a sound is too faint to the ear or too much for a small loudspeaker. */
export const EASILY_HEARD = { low: 100, high: 12_000 };
/** In Hz: where a sound that is too low, or too high, is best moved to. */
const COMFORTABLE = { low: 250, high: 4000 };

/** Full scale is at least this many times the loudest peak, which is 12 dB. */
const HEADROOM = 4;

/** By how many octaves to raise a sound whose power lies round `hertz`; negative to lower it. */
export function octavesToHear(hertz: number): number {
  if (hertz < EASILY_HEARD.low) return Math.ceil(Math.log2(COMFORTABLE.low / hertz));
  return hertz > EASILY_HEARD.high ? Math.floor(Math.log2(COMFORTABLE.high / hertz)) : 0;
}

/** The value for full scale that leaves room above a peak, rounded up to two digits. */
export function fullScaleFor(peak: number): number {
  if (!(peak > 0)) return 1;
  const exponent = Math.floor(Math.log10(HEADROOM * peak)) - 1;
  return Number(`${Math.ceil((HEADROOM * peak) / 10 ** exponent)}e${exponent}`);
}
