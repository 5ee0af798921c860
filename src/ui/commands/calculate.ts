import Sigma from '@lucide/svelte/icons/sigma';
import { form } from '../calculate/form.svelte';
import { recent } from '../project/recent.svelte';
import type { Menu } from './command';
import { onValues } from './context';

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
          if (!calculation) return false;
          return onValues(async (node) => {
            const { calculate } = await import('../calculate/calculations');
            calculate(node, calculation, true);
          })();
        },
      },
    ],
  ],
  sections: async () => (await import('./functions')).FUNCTIONS,
};
