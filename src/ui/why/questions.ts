// What can be asked against a reference in one click, and where a reference can be found.

import Link2 from '@lucide/svelte/icons/link-2';
import RotateCw from '@lucide/svelte/icons/rotate-cw';
import Volume1 from '@lucide/svelte/icons/volume-1';
import Waves from '@lucide/svelte/icons/waves';
import type { Settings } from '../../core/analysis/parameter';
import { canBeReference } from '../../core/analysis/reference/parameters';
import type { Entry } from '../state/entry.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Action } from './action';

export interface Question extends Pick<Action, 'label' | 'help' | 'icon'> {
  /** Of the calculation that answers it. */
  name: string;
  settings?: Settings;
  /** Its answer is a signal in the band, and not a value for each band. */
  moves?: boolean;
}

export const QUESTIONS: Question[] = [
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
    settings: { value: 'db' },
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
    moves: true,
  },
];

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
