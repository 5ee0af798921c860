// The one-click questions against a reference. What they do is in ask-against.ts.

import { Link2, Mic, RotateCw, Volume1, Waves } from '@lucide/svelte';
import { canBeReference } from '../../core/analysis/reference/parameters';
import { dialogs } from '../shell/dialogs.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Entry } from '../state/entry.svelte';
import { workspace } from '../state/workspace.svelte';
import { hasSignals, needsStep } from './action';
import type { Action } from './action';

export const QUESTIONS = [
  {
    name: 'coherence',
    label: 'Coherence',
    help: "What share of each point's power goes with the reference?",
    icon: Link2,
  },
  {
    name: 'coherent-power',
    label: 'Coherent level',
    help: 'How loud is the part that goes with the reference?',
    icon: Volume1,
  },
  {
    name: 'phase',
    label: 'Phase',
    help: 'By how much does each point lead the reference?',
    icon: RotateCw,
  },
  {
    name: 'coherent-field',
    label: 'Coherent field',
    help: 'How does the part that goes with the reference move?',
    icon: Waves,
  },
] as const;

export type Question = (typeof QUESTIONS)[number];

/** A coherent field is wholly coherent, so there is nothing to ask of it. */
function suits(exploration: Exploration): boolean {
  return hasSignals(exploration) && !exploration.dataset.against;
}

/** The other datasets that have signals, and its own if that has other variables. */
export function holdersOfReferences({ entry, choices }: Exploration): Entry[] {
  const others = workspace.entries.filter(
    (other) =>
      other !== entry &&
      !other.dataset.against &&
      canBeReference(other.dataset) &&
      workspace.session.standings.get(other.id)?.status === 'done',
  );
  return choices.scalars.length > 1 ? [...others, entry] : others;
}

export const AGAINST: Action[] = [
  ...QUESTIONS.map((question): Action => ({
    ...question,
    help: question.help.replace('the reference', 'this pin'),
    needsPin: true,
    suits: (exploration) => suits(exploration) && exploration.meanName !== null,
    objection: needsStep,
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
    suits: (exploration) => suits(exploration) && holdersOfReferences(exploration).length > 0,
    objection: needsStep,
    run: (exploration) => dialogs.show(import('./ChannelDialog.svelte'), { exploration }),
  },
];
