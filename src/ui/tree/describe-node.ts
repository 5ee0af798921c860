import Activity from '@lucide/svelte/icons/activity';
import Bookmark from '@lucide/svelte/icons/bookmark';
import Box from '@lucide/svelte/icons/box';
import Database from '@lucide/svelte/icons/database';
import FileDown from '@lucide/svelte/icons/file-down';
import Layers2 from '@lucide/svelte/icons/layers-2';
import Sigma from '@lucide/svelte/icons/sigma';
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
