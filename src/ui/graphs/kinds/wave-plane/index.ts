import { defineGraph } from '../../graph-kind';
import WavePlanePanel from './WavePlanePanel.svelte';

export const WAVE_PLANE = defineGraph({
  name: 'wave-plane',
  label: 'Wavenumber plane',
  needs: ['waves', 'bands'],
  suits: ({ dataset: { waves } }) => waves !== undefined && waves.counts[1] > 1,
  precedence: 'only',
  alone: true,
  Panel: WavePlanePanel,
});
