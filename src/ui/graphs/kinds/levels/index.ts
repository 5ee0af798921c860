import { isObserved } from '../../../state/observers';
import { defineGraph } from '../../graph-kind';
import { isRow } from '../shapes';
import PointLevelsPanel from './PointLevelsPanel.svelte';

export const LEVELS = defineGraph({
  name: 'levels',
  label: 'Table of levels',
  suits: ({ dataset, choices }) =>
    choices.segmentation !== null && (isRow(dataset) || isObserved(dataset)),
  Panel: PointLevelsPanel,
});
