import { defineGraph } from '../../graph-kind';
import { isBanded } from '../shapes';
import BandValuesPanel from './BandValuesPanel.svelte';

export const BANDS = defineGraph({
  name: 'bands',
  label: 'By band',
  needs: ['bands'],
  suits: ({ dataset }) => isBanded(dataset),
  Panel: BandValuesPanel,
});
