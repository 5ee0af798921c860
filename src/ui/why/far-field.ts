import RadioTower from '@lucide/svelte/icons/radio-tower';
import { farField } from '../../core/acoustics/far-field/far-field';
import { rotorNoise } from '../../core/acoustics/rotor/rotor-noise';
import { objectionOf } from '../../core/analysis/calculation';
import type { Dataset } from '../../core/model/dataset';
import { showingOf } from '../../core/model/showing';
import { form } from '../calculate/form.svelte';
import { hasSignals } from './action';
import type { Action } from './action';

/** A rotor's blades are a surface too, but they carry loads and no pressure. */
function methodFor(dataset: Dataset): string | undefined {
  return [rotorNoise, farField].find((method) => !objectionOf(method, dataset))?.name;
}

export const PREDICT_FAR_FIELD: Action = {
  label: 'Far field…',
  help: 'What does a listener hear from this surface, and in which directions?',
  icon: RadioTower,
  suits: (exploration) =>
    hasSignals(exploration) &&
    !showingOf(exploration.dataset.origin).observers &&
    methodFor(exploration.dataset) !== undefined,
  run: ({ entry, dataset }) => form.open(entry.node, { function: methodFor(dataset) }),
};
