import Split from '@lucide/svelte/icons/split';
import WavesHorizontal from '@lucide/svelte/icons/waves-horizontal';
import type { Settings } from '../../core/analysis/parameter';
import { vectorAt } from '../../core/geometry/vector';
import type { Dataset } from '../../core/model/dataset';
import { datasetKind } from '../../core/model/dataset';
import type { ViewState } from '../../core/project/view-state';
import { objectToWaves } from '../../core/wavenumber/set-up';
import { coordinatesText } from '../calculate/suggested-placement';
import type { Exploration } from '../state/exploration.svelte';
import { hasSignals, needsSpectrum } from './action';
import type { Action } from './action';
import { answer, settingsOnScreen } from './answer';

function suits(exploration: Exploration): boolean {
  const { dataset } = exploration;
  return hasSignals(exploration) && dataset.geometry.positions !== null && !objectToWaves(dataset);
}

/** Through the latest pin, if there is one. */
async function ask(exploration: Exploration, name: string, own: Settings = {}): Promise<void> {
  const { dataset, pins } = exploration;
  const { positions } = dataset.geometry;
  const pin = pins.list.at(-1);
  const settings: Record<string, string> = {
    ...settingsOnScreen(exploration, name),
    value: 'db',
    ...own,
  };
  if (pin && positions && datasetKind(dataset) !== 'channels')
    settings.through = coordinatesText(vectorAt(positions, pin.point), dataset);
  await answer(exploration, { function: name, settings }, (result) =>
    viewAt(exploration, result.dataset),
  );
}

/** The pins and the camera belong to places, which these results do not have. */
function viewAt({ choices: { band } }: Exploration, { bands, waves }: Dataset): ViewState {
  const view = { camera: undefined, pins: waves ? [] : undefined };
  if (!band || !bands) return view;
  const middle = Math.sqrt(band.low * band.high) || band.high / 2;
  const sourceBand = Math.max(
    0,
    bands.low.findLastIndex((low) => low <= middle),
  );
  return { ...view, sourceBand, band: [band.low, band.high] };
}

export const WAVE_ACTIONS: Action[] = [
  {
    label: 'Wave speeds',
    help: 'How fast, and which way, does it travel past the pin?',
    icon: WavesHorizontal,
    rare: true,
    suits,
    objection: needsSpectrum,
    run: (exploration) => ask(exploration, 'wavenumber'),
  },
  {
    label: 'Sound or flow',
    help: 'How much of it is sound, and how much is convected turbulence?',
    icon: Split,
    rare: true,
    suits,
    objection: needsSpectrum,
    run: (exploration) =>
      ask(
        exploration,
        'wave-split',
        exploration.choices.resolution === 'octave' ? { bands: 'octave' } : {},
      ),
  },
];
