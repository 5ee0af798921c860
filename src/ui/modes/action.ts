import Layers from '@lucide/svelte/icons/layers';
import { bandCount } from '../../core/model/band-table';
import { captureView } from '../state/capture-view';
import { hasSignals, needsSpectrum } from '../why/action';
import type { Action } from '../why/action';
import { answer, settingsOnScreen } from '../why/answer';
import { strongestBand } from '../state/shown-mode';

export const FIND_MODES: Action = {
  label: 'Coherent modes',
  help: 'Which structures hold the power at this frequency? A spectral POD.',
  icon: Layers,
  rare: true,
  suits: (exploration) =>
    hasSignals(exploration) &&
    exploration.weights.length > 1 &&
    bandCount(exploration.dataset.bands) === 1,
  objection: needsSpectrum,
  async run(exploration) {
    const { band } = exploration.choices;
    const { entry } = exploration;
    const settings = settingsOnScreen(exploration, 'spod');
    await answer(exploration, { function: 'spod', settings }, ({ dataset }) => ({
      sourceBand: strongestBand(dataset, band),
      playing: Boolean(dataset.points.mesh),
      // The same cuts and isosurfaces, but a mode has no vectors to draw.
      look: { ...captureView(entry, []).look, arrows: '' },
    }));
  },
};
