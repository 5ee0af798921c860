// Time made dimensionless, which orders the frames but says nothing of hertz.

import type { Note } from '../../model/note';
import { quoted } from '../text/lines';

const TIME = '(?:t|[Tt]ime|TIME)';
const SPEED = '[UuVvac](?:inf|ref|tau|[b0∞τ])?';
const LENGTH = '(?:[DdLlCcHhRrbδθ]|delta|theta)(?:ref|0)?';
const PERIOD = `(?:T[a-z\\d]*|t(?:au|ref|[c0])|τ|[Pp]eriod|${LENGTH}/${SPEED})`;
const SCALED = '(?:nondim[a-z]*|dimensionless|dimless|normali[sz]ed|convective|reduced|scaled|nd)';

/** For a name without its blanks, brackets and signs of multiplication. */
const NAMES = [
  /^(t|time)(\*|\+|star|plus|hat|tilde)$/i,
  new RegExp(`^(${TIME}${SPEED}|${SPEED}t)/${LENGTH}$`), // tU/D
  new RegExp(`^${TIME}(/${PERIOD}|${LENGTH}/${SPEED})$`), // t/T, time (D/U)
  new RegExp(`^(${SCALED}(t|time)|(t|time)(${SCALED}|ctu)|ctu)$`, 'i'),
];

/** Whether a name such as "t*", "t+" or "tU/D" says by itself that it is a dimensionless time. */
export function namesScaledTime(name: string): boolean {
  const bare = name.normalize('NFKC').replace(/[\s_^{}()[\]$\\·⋅×.-]|\*(?=.*[\p{L}])/gu, '');
  return NAMES.some((pattern) => pattern.test(bare));
}

export function scaledTimeNote(name: string): Note {
  const text = `The time in ${quoted(name)} is dimensionless, so it was not taken as seconds. It only puts the frames in order.`;
  return { kind: 'assumed', text };
}
