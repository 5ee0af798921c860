import Headphones from '@lucide/svelte/icons/headphones';
import { form } from '../calculate/form.svelte';
import { stage } from '../scene/stage.svelte';
import { workspace } from '../state/workspace.svelte';
import { hasSignals, needsSpectrum } from '../why/action';
import type { Action } from '../why/action';
import { listening } from './listening.svelte';

export const LISTEN: Action = {
  label: 'Listen',
  help: 'What does it sound like here, whole or in the band?',
  icon: Headphones,
  needsPin: true,
  suits: hasSignals,
  objection(exploration, pin) {
    if (form.draft) return 'Close the form first.';
    const isMissing = Number.isNaN(pin?.analysis.value?.variance);
    return isMissing ? 'Values are missing here.' : needsSpectrum(exploration);
  },
  run({ entry }, pin) {
    // The controls are on the pin's card, so that must be on show.
    if (workspace.session.selected?.kind !== 'view') workspace.show(entry);
    stage.side = 'inspect';
    if (pin) listening.start(pin);
  },
};
