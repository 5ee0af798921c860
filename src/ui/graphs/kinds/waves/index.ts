import { defineGraph } from '../../graph-kind';
import WaveMapPanel from './WaveMapPanel.svelte';

export const WAVES = defineGraph({
  name: 'waves',
  label: 'Wavenumber and frequency',
  needs: ['waves', 'bands'],
  precedence: 'only',
  alone: true,
  Panel: WaveMapPanel,
});
