import { defineGraph } from '../../graph-kind';
import { isSeries } from '../shapes';
import TimePanel from './TimePanel.svelte';

export const TIME = defineGraph({
  name: 'time',
  label: 'Time trace',
  suits: ({ dataset }) => isSeries(dataset),
  overTime: true,
  Panel: TimePanel,
});
