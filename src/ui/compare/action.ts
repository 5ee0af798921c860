import Columns2 from '@lucide/svelte/icons/columns-2';
import { bandCount } from '../../core/model/band-table';
import { dialogs } from '../services/dialogs.svelte';
import { hasSignals } from '../why/action';
import type { Action } from '../why/action';

export const COMPARE: Action = {
  label: 'Compare with…',
  help: 'Did the change help? Sets another run beside this one.',
  icon: Columns2,
  rare: true,
  suits: (exploration) => hasSignals(exploration) && bandCount(exploration.dataset.bands) === 1,
  run: (exploration) => dialogs.show(import('./CompareDialog.svelte'), { exploration }),
};
