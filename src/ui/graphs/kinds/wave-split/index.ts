import { showingOf } from '../../../../core/model/showing';
import { defineGraph } from '../../graph-kind';
import WaveSplitPanel from './WaveSplitPanel.svelte';

export const WAVE_SPLIT = defineGraph({
  name: 'wave-split',
  label: 'Acoustic and convective',
  needs: ['bands'],
  suits: ({ dataset }) => Boolean(showingOf(dataset.origin).split),
  precedence: 'first',
  alone: true,
  Panel: WaveSplitPanel,
});
