import Wind from '@lucide/svelte/icons/wind';
import { datasetKind } from '../../core/model/dataset';
import { applyLook } from '../state/apply-view';
import { FEWEST_FRAMES } from '../state/choices.svelte';
import type { Entry } from '../state/entry.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { STRUCTURES } from '../state/look.svelte';
import { workspace } from '../state/workspace.svelte';
import { hasSignals } from './action';
import type { Action } from './action';

function isMovingVolume({ dataset }: Entry): boolean {
  return datasetKind(dataset) === 'volume' && dataset.time.frames >= FEWEST_FRAMES;
}

/** The dataset itself; or else a volume in its scene, or the one with the longest record. */
function volumeFor({ entry }: Exploration): Entry | undefined {
  const measured = workspace.entries
    .filter(({ dataset }) => !dataset.origin)
    .sort((one, other) => other.dataset.time.frames - one.dataset.time.frames);
  return [entry, ...workspace.companionsOf(entry), ...measured].find(isMovingVolume);
}

function isOn(exploration: Exploration): boolean {
  const { entry } = exploration;
  const volume = volumeFor(exploration);
  return Boolean(volume?.look.isosurfaces && (volume === entry || entry.companions.has(volume.id)));
}

export const FLOW_STRUCTURES: Action = {
  label: 'Flow structures',
  help: 'What moves in the flow in this band? Shows isosurfaces of the volume.',
  icon: Wind,
  suits: (exploration) =>
    hasSignals(exploration) && exploration.field !== null && volumeFor(exploration) !== undefined,
  isOn,
  run(exploration) {
    const { entry, playback } = exploration;
    const volume = volumeFor(exploration);
    if (!volume) return;
    const shows = !isOn(exploration);
    const faces = volume === entry ? 'ghost' : 'hidden';
    applyLook(volume.look, shows ? { ...STRUCTURES, faces } : {});
    if (volume !== entry) workspace.pair(entry, volume, shows);
    if (shows) playback.show('filtered');
  },
};
