import type { Exploration } from '../state/exploration.svelte';
import { workspace } from '../state/workspace.svelte';

type Asked = 'density' | 'step';

const NAMES: Record<Asked, string> = { density: 'density', step: 'time step' };

/** Gives a dataset its density or time step, as one step of undo. */
export function answer({ entry, choices }: Exploration, asked: Asked, value: number | null): void {
  const { id, node } = entry;
  const before = choices[asked];
  if (value === before) return;
  workspace.session.editView(`Set the ${NAMES[asked]} of ${node.name}`, {
    redo: () => set(id, asked, value),
    undo: () => set(id, asked, before),
  });
}

/** By id, since a dataset that is corrected or read again is explored anew. */
function set(id: string, asked: Asked, value: number | null): void {
  const entry = workspace.entryOf(id);
  entry?.show();
  if (!entry?.exploration) return;
  const { choices, playback } = entry.exploration;
  choices[asked] = value;
  if (asked !== 'step') return;
  // A band and a speed are tied to seconds, so they do not carry over to another time step.
  choices.band = null;
  playback.chosenSpeed = null;
}
