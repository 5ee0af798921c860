import { ringsIn } from '../../../state/observers';
import { defineGraph } from '../../graph-kind';
import { isSeries } from '../shapes';
import DirectivityPanel from './DirectivityPanel.svelte';

export const DIRECTIVITY = defineGraph({
  name: 'directivity',
  label: 'Directivity',
  suits: ({ dataset, choices }) =>
    ringsIn(dataset).length > 0 &&
    !dataset.decomposition &&
    (!isSeries(dataset) || choices.segmentation !== null),
  lack: 'no values in this plane, band and unit',
  Panel: DirectivityPanel,
});
