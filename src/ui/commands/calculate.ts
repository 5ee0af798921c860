import { Sigma } from '@lucide/svelte';
import { CALCULATIONS } from '../../core/analysis/registry';
import type { DataNode } from '../../core/project/nodes';
import { form } from '../calculate/form.svelte';
import { calculate } from '../project/actions';
import { recent } from '../project/recent.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Command, Menu } from './command';
import { onData } from './context';

function onValues(act: (node: DataNode) => void): Command['action'] {
  return onData((node) => !workspace.entryOf(node.id)?.isGeometry && (() => act(node)));
}

export const CALCULATE: Menu = {
  title: 'Calculate',
  groups: [
    [
      {
        id: 'calculate',
        label: 'New calculation…',
        icon: Sigma,
        keys: ['C'],
        action: onValues((node) => form.open(node)),
      },
      {
        id: 'repeat-calculation',
        label: 'Repeat last calculation',
        action() {
          const { calculation } = recent;
          return calculation && onValues((node) => calculate(node, calculation, true))();
        },
      },
    ],
    CALCULATIONS.map(({ name, title }) => ({
      id: `calculate-${name}`,
      label: `${title}…`,
      action: onValues((node) => form.open(node, { function: name })),
    })),
  ],
};
