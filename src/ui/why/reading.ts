// How a result against a reference is read: its name, and the fixed scales of coherence and phase.

import { chanceLevels, isPhase } from '../../core/model/against';
import type { Dataset } from '../../core/model/dataset';
import type { ColourScale } from '../../viz/colour-scale';
import type { Choices } from '../state/choices.svelte';

const QUANTITIES: Record<string, string | undefined> = {
  coherence: 'Coherence',
  'coherent-power': 'Coherent power',
  'coherent-field': 'Coherent part',
  phase: 'Phase',
};

/** What its variables are, where their own names do not say. */
export function quantityOf({ against, origin }: Dataset): string | undefined {
  for (let step = against && origin; step; step = step.source.origin) {
    if (Object.hasOwn(QUANTITIES, step.function)) return QUANTITIES[step.function];
    if (step.function !== 'sample') break;
  }
  return undefined;
}

/** Null for any other values. The chance level is marked if one band is on show. */
export function fixedScale({ dataset, unit }: Choices, band?: number): ColourScale | null {
  if (isPhase(dataset, unit)) return { map: 'cyclic', min: -180, max: 180, title: 'Degrees' };
  const chance = chanceLevels(dataset);
  if (!chance) return null;
  const mark = band === undefined ? undefined : { value: chance[band], label: 'chance' };
  return { map: 'level', min: 0, max: 1, title: 'Coherence', mark };
}
