// Which graphs a dataset is offered, and which of them are on the stage.

import { isCircular } from '../../core/geometry/rings';
import { bandCount } from '../../core/model/band-table';
import { datasetKind } from '../../core/model/dataset';
import { showingOf } from '../../core/model/showing';
import { isSuited } from '../graphs/graph-kind';
import type { GraphKind } from '../graphs/graph-kind';
import { GRAPH_KINDS } from '../graphs/kinds';
import { ALONG } from '../graphs/kinds/along';
import { BANDS } from '../graphs/kinds/bands';
import { DIRECTIVITY } from '../graphs/kinds/directivity';
import { LEVELS } from '../graphs/kinds/levels';
import { SPECTRUM } from '../graphs/kinds/spectrum';
import { TIME } from '../graphs/kinds/time';
import type { Exploration } from '../state/exploration.svelte';
import { isObserved, ringsIn } from '../state/observers';

/** Every graph that a dataset can have. */
export function kindsFor(exploration: Exploration): GraphKind[] {
  const suited = GRAPH_KINDS.filter((kind) => isSuited(kind, exploration));
  const only = suited.filter(({ precedence }) => precedence === 'only');
  return only.length > 0 ? only : suited;
}

/** The graphs on the stage, the main one first: the user's choices, or else those that suit. */
export function graphsFor(exploration: Exploration): GraphKind[] {
  const possible = kindsFor(exploration);
  const usual = usualGraphs(exploration, possible);
  const graphs = [...usual];
  for (const [index, name] of exploration.entry.graphs.kinds) {
    const graph = possible.find((kind) => kind.name === name);
    if (!graph || index >= Math.max(1, usual.length)) continue;
    // Choosing a graph that is on the stage already makes the two change places.
    if (graphs.includes(graph)) graphs[graphs.indexOf(graph)] = graphs[index];
    graphs[index] = graph;
  }
  return graphs;
}

function usualGraphs(exploration: Exploration, possible: GraphKind[]): GraphKind[] {
  const { dataset, choices, pins, field, meanName } = exploration;
  const own = possible.filter(({ precedence }) => precedence);
  // With no 3D view, a mode's shape needs a graph.
  if (dataset.decomposition && !field && meanName) return [...own, ALONG];
  if (own.length > 0) return own;
  const rings = ringsIn(dataset);
  if (isObserved(dataset) && choices.segmentation)
    return [SPECTRUM, TIME, rings.length > 0 ? DIRECTIVITY : LEVELS];
  if (showingOf(dataset.origin).steady && pins.list.length === 0) return [];
  if (dataset.time.frames > 1)
    return field && pins.list.length === 0 ? [SPECTRUM] : [SPECTRUM, TIME];
  const graphs: GraphKind[] = [];
  if (bandCount(dataset.bands) > 1) graphs.push(BANDS);
  const radiates = rings.some(isCircular) && bandCount(dataset.bands) > 1 && !dataset.against;
  if (datasetKind(dataset) === 'channels' && meanName) graphs.push(radiates ? DIRECTIVITY : ALONG);
  // For a single frame from a solver, the spectrum's place says what a spectrum would need.
  if (!dataset.origin) graphs.push(SPECTRUM);
  return graphs;
}
