import { Headphones } from '@lucide/svelte';
import { stage } from '../state/stage.svelte';
import { hasSignals, needsStep } from '../why/action';
import type { Action } from '../why/action';
import { listening } from './listening.svelte';

export const LISTEN: Action = {
  label: 'Listen',
  help: 'What does it sound like here, whole or in the band?',
  icon: Headphones,
  needsPin: true,
  suits: hasSignals,
  objection: (exploration, pin) =>
    Number.isNaN(pin?.analysis.value?.variance)
      ? 'Values are missing here.'
      : needsStep(exploration),
  run(_, pin) {
    stage.side = 'inspect';
    if (pin) listening.start(pin);
  },
};
