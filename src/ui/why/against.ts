// The buttons for the questions against a reference. What they do is in ask-against.ts.

import Mic from '@lucide/svelte/icons/mic';
import { dialogs } from '../services/dialogs.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { hasSignals, needsSpectrum } from './action';
import type { Action } from './action';
import { holdersOfReferences, QUESTIONS } from './questions';

/** A coherent field is wholly coherent, so there is nothing to ask of it. */
function suits(exploration: Exploration): boolean {
  return hasSignals(exploration) && !exploration.dataset.against;
}

export const AGAINST: Action[] = [
  ...QUESTIONS.map((question): Action => ({
    ...question,
    help: question.help.replace('the reference', 'this pin'),
    needsPin: true,
    rare: true,
    suits: (exploration) => suits(exploration) && exploration.meanName !== null,
    objection: needsSpectrum,
    async run(exploration, pin) {
      const { askAgainst } = await import('./ask-against');
      if (!pin) return;
      const settings = { reference: String(pin.number) };
      await askAgainst(exploration, question, { name: pin.name, settings });
    },
  })),
  {
    label: 'Against a channel…',
    help: 'What here goes with a microphone, a force, an observer or another variable?',
    icon: Mic,
    rare: true,
    suits: (exploration) => suits(exploration) && holdersOfReferences(exploration).length > 0,
    objection: needsSpectrum,
    run: (exploration) => dialogs.show(import('./ChannelDialog.svelte'), { exploration }),
  },
];
