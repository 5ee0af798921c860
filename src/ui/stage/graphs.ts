import { bandCount } from '../../core/model/band-table';
import { datasetKind } from '../../core/model/dataset';
import type { Exploration } from '../state/exploration.svelte';

export const GRAPH_LABELS = {
  spectrum: 'Spectrum',
  time: 'Time',
  bands: 'By band',
  along: 'By point',
};

export type GraphName = keyof typeof GRAPH_LABELS;

/** The graphs that suit a dataset, the main one first. */
export function graphsFor({ dataset, pins, field, meanName }: Exploration): GraphName[] {
  if (dataset.time.frames > 1)
    return field && pins.list.length === 0 ? ['spectrum'] : ['spectrum', 'time'];
  const graphs: GraphName[] = [];
  if (bandCount(dataset.bands) > 1) graphs.push('bands');
  if (datasetKind(dataset) === 'channels' && meanName) graphs.push('along');
  // For a single frame from a solver, the spectrum's place says what a spectrum would need.
  if (!dataset.origin) graphs.push('spectrum');
  return graphs;
}
