import { isCircular } from '../../core/geometry/rings';
import { bandCount } from '../../core/model/band-table';
import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import { isRotor } from '../../core/model/rotor';
import { alongTitle } from '../graphs/placing';
import type { GraphName } from '../graphs/settings.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { isObserved, ringsIn } from '../state/observers';

const LABELS = {
  spectrum: 'Spectrum',
  time: 'Time trace',
  bands: 'By band',
  spectrogram: 'Spectrogram',
  map: 'Frequency map',
  directivity: 'Directivity',
  modes: 'Eigenvalues',
  levels: 'Table of levels',
  waves: 'Wavenumber and frequency',
  'wave-plane': 'Wavenumber plane',
  'wave-split': 'Acoustic and convective',
};

export function graphLabel(graph: GraphName, dataset: Dataset): string {
  return graph === 'along' ? alongTitle(dataset) : LABELS[graph];
}

function waveGraphs({ waves, origin }: Dataset): GraphName[] {
  if (waves) return waves.counts[1] > 1 ? ['waves', 'wave-plane'] : ['waves'];
  return origin?.function === 'wave-split' ? ['wave-split'] : [];
}

/** Every graph that a dataset can have. */
export function kindsFor({ dataset, choices, meanName }: Exploration): GraphName[] {
  if (dataset.waves) return waveGraphs(dataset);
  const series = dataset.time.frames > 1;
  const banded = !series && !dataset.decomposition && bandCount(dataset.bands) > 1;
  const inARow = datasetKind(dataset) === 'channels' && dataset.geometry.sizes.length > 1;
  const suits: Record<GraphName, boolean> = {
    modes: dataset.decomposition !== undefined,
    spectrum: series || !dataset.origin,
    time: series,
    bands: banded,
    spectrogram: choices.grid !== null,
    along: meanName !== null,
    map: inARow && (banded || choices.grid !== null),
    directivity:
      ringsIn(dataset).length > 0 &&
      !dataset.decomposition &&
      (!series || choices.segmentation !== null),
    levels: choices.segmentation !== null && (inARow || isObserved(dataset)),
    waves: false,
    'wave-plane': false,
    'wave-split': waveGraphs(dataset).includes('wave-split'),
  };
  return (Object.keys(suits) as GraphName[]).filter((graph) => suits[graph]);
}

/** The graphs on the stage, the main one first: the user's choices, or else those that suit. */
export function graphsFor(exploration: Exploration): GraphName[] {
  const possible = kindsFor(exploration);
  const usual = usualGraphs(exploration);
  const graphs = [...usual];
  for (const [index, graph] of exploration.entry.graphs.kinds) {
    if (index >= Math.max(1, usual.length) || !possible.includes(graph)) continue;
    // Choosing a graph that is on the stage already makes the two change places.
    if (graphs.includes(graph)) graphs[graphs.indexOf(graph)] = graphs[index];
    graphs[index] = graph;
  }
  return graphs;
}

function usualGraphs({ dataset, choices, pins, field, meanName }: Exploration): GraphName[] {
  if (dataset.decomposition) return field || !meanName ? ['modes'] : ['modes', 'along'];
  if (waveGraphs(dataset).length > 0) return waveGraphs(dataset);
  const rings = ringsIn(dataset);
  if (isObserved(dataset) && choices.segmentation)
    return ['spectrum', 'time', rings.length > 0 ? 'directivity' : 'levels'];
  // A rotor's loads are usually steady, and then have no spectrum.
  if (isRotor(dataset) && pins.list.length === 0) return [];
  if (dataset.time.frames > 1)
    return field && pins.list.length === 0 ? ['spectrum'] : ['spectrum', 'time'];
  const graphs: GraphName[] = [];
  if (bandCount(dataset.bands) > 1) graphs.push('bands');
  const radiates = rings.some(isCircular) && bandCount(dataset.bands) > 1 && !dataset.against;
  if (datasetKind(dataset) === 'channels' && meanName)
    graphs.push(radiates ? 'directivity' : 'along');
  // For a single frame from a solver, the spectrum's place says what a spectrum would need.
  if (!dataset.origin) graphs.push('spectrum');
  return graphs;
}
