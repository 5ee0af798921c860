import { defineGraph } from '../../graph-kind';
import { isSeries } from '../shapes';
import SpectrumPanel from './SpectrumPanel.svelte';

export const SPECTRUM = defineGraph({
  name: 'spectrum',
  label: 'Spectrum',
  suits: ({ dataset }) => isSeries(dataset) || !dataset.origin,
  Panel: SpectrumPanel,
});
