// The fixed scales of coherence and phase.

import { chanceLevels, isPhase } from '../../core/model/against';
import type { ColourScale } from '../../viz/colour-scale';
import type { Choices } from './choices.svelte';

/** Null for any other values. The chance level is marked if one band is on show. */
export function fixedScale({ dataset, unit }: Choices, band?: number): ColourScale | null {
  if (isPhase(dataset, unit)) return { map: 'cyclic', min: -180, max: 180, title: 'Degrees' };
  const chance = chanceLevels(dataset);
  if (!chance) return null;
  const mark = band === undefined ? undefined : { value: chance[band], label: 'chance' };
  return { map: 'level', min: 0, max: 1, title: 'Coherence', mark };
}
