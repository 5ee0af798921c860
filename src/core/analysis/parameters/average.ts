// What is averaged where an output point stands for several elements.

import type { Settings } from '../parameter';
import { choice } from './kinds';

/** Whether any output point is an average over several elements. A profile interpolates instead. */
export function averagesPoints({ sampling, radius, subsample }: Settings): boolean {
  if (sampling === 'profile') return false;
  return (
    sampling === 'probe' || Number(subsample) > 0 || (sampling !== 'field' && Number(radius) > 0)
  );
}

/** For the functions whose result is a power, or follows from one. */
export const POINT_AVERAGE = {
  average: choice(
    {
      label: 'Average',
      help: 'Averaging powers keeps the level of the points. Averaging their signals first lets them cancel, as on a large microphone.',
      applies: averagesPoints,
    },
    { powers: 'Powers', signals: 'Signals' },
    'powers',
  ),
};
