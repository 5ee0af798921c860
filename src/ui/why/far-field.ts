import RadioTower from '@lucide/svelte/icons/radio-tower';
import { farField } from '../../core/acoustics/far-field/far-field';
import { objectionOf } from '../../core/analysis/calculation';
import { showingOf } from '../../core/model/showing';
import { form } from '../calculate/form.svelte';
import { hasSignals } from './action';
import type { Action } from './action';

export const PREDICT_FAR_FIELD: Action = {
  label: 'Far field…',
  help: 'What does a listener hear from this surface, and in which directions?',
  icon: RadioTower,
  suits: (exploration) =>
    hasSignals(exploration) &&
    !showingOf(exploration.dataset.origin).observers &&
    !objectionOf(farField, exploration.dataset),
  run: ({ entry }) => form.open(entry.node, { function: farField.name }),
};
