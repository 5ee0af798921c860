import { defineGraph } from '../../graph-kind';
import SpectrogramPanel from './SpectrogramPanel.svelte';

export const SPECTROGRAM = defineGraph({
  name: 'spectrogram',
  label: 'Spectrogram',
  suits: ({ choices }) => choices.grid !== null,
  alone: true,
  Panel: SpectrogramPanel,
});
