import { Activity, Bookmark, Box, Database, FileDown, Layers2, Sigma } from '@lucide/svelte';
import type { Component } from 'svelte';
import { CALCULATIONS } from '../../core/analysis/registry';
import { EXPORTERS } from '../../core/export';
import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import type { ProjectNode } from '../../core/project/nodes';

type Icon = Component<{ size: number }>;

const MEASUREMENTS = {
  channels: { type: 'Channels', icon: Activity },
  surface: { type: 'Surface', icon: Layers2 },
  volume: { type: 'Volume', icon: Box },
};

/** What kind of thing a node is. A measurement's kind is known once it has been read. */
export function typeOf(node: ProjectNode, dataset?: Dataset): { type: string; icon: Icon } {
  if (node.kind === 'view') return { type: 'View', icon: Bookmark };
  if (node.kind === 'export') {
    const exporter = EXPORTERS.find(({ extension }) => extension === node.format);
    return { type: exporter?.name ?? 'Export', icon: FileDown };
  }
  if (node.kind === 'calculation') {
    const calculation = CALCULATIONS.find(({ name }) => name === node.function);
    return { type: calculation?.title ?? 'Calculation', icon: Sigma };
  }
  if (!dataset) return { type: 'Measurement', icon: Database };
  const kind = MEASUREMENTS[datasetKind(dataset)];
  return dataset.variables.length > 0 ? kind : { ...kind, type: 'Geometry' };
}

export function shownName(node: ProjectNode): string {
  return node.kind === 'export' ? `${node.name}.${node.format}` : node.name;
}
