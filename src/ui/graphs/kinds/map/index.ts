import { defineGraph } from '../../graph-kind';
import { isBanded, isRow } from '../shapes';
import FrequencyMapPanel from './FrequencyMapPanel.svelte';

export const MAP = defineGraph({
  name: 'map',
  label: 'Frequency map',
  suits: ({ dataset, choices }) => isRow(dataset) && (isBanded(dataset) || choices.grid !== null),
  alone: true,
  Panel: FrequencyMapPanel,
});
