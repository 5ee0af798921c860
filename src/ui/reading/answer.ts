import type { Exploration } from '../state/exploration.svelte';
import { workspace } from '../state/workspace.svelte';

/** Gives a dataset its density, as one step of undo. */
export function answerDensity({ entry, choices }: Exploration, density: number | null): void {
  entry.densityLender = undefined;
  answer(`Set the density of ${entry.node.name}`, choices.density, density, (to) =>
    setDensity(entry.id, to),
  );
}

/** Gives a dataset its time step, as one step of undo. */
export function answerStep({ entry, choices }: Exploration, step: number | null): void {
  answer(`Set the time step of ${entry.node.name}`, choices.step, step, (to) =>
    setStep(entry.id, to),
  );
}

function answer<Value>(label: string, before: Value, now: Value, set: (to: Value) => void): void {
  if (now === before) return;
  workspace.session.editView(label, { redo: () => set(now), undo: () => set(before) });
}

/** By id, since a dataset that is corrected or read again is explored anew. */
function explorationOf(id: string): Exploration | null | undefined {
  const entry = workspace.entryOf(id);
  entry?.show();
  return entry?.exploration;
}

/** For those too that took it over, or a comparison would set one density against another. */
function setDensity(id: string, density: number | null): void {
  const exploration = explorationOf(id);
  if (!exploration || exploration.choices.density === density) return;
  exploration.choices.density = density;
  for (const borrower of workspace.entries.filter((entry) => entry.densityLender === id)) {
    if (density === null) borrower.densityLender = undefined;
    setDensity(borrower.id, density);
  }
}

function setStep(id: string, step: number | null): void {
  const exploration = explorationOf(id);
  if (!exploration) return;
  // A band and a speed are tied to seconds, so they do not carry over to another time step.
  Object.assign(exploration.choices, { step, band: null });
  exploration.playback.chosenSpeed = null;
}
