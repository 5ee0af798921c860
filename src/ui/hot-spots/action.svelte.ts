import Flame from '@lucide/svelte/icons/flame';
import { stage } from '../scene/stage.svelte';
import { workspace } from '../state/workspace.svelte';
import { hasSignals } from '../why/action';
import type { Action } from '../why/action';

/** Once asked for, the list stays for every dataset that it suits. It is `wanted` until it has come. */
export const hotSpots = $state({ asked: false, open: false, wanted: false });

function showList(shown: boolean): void {
  Object.assign(hotSpots, { asked: shown, open: shown, wanted: shown });
}

export const HOT_SPOTS: Action = {
  label: 'Hot spots',
  help: 'Where is it loudest in this band? Ranks the regions and the parts.',
  icon: Flame,
  suits: (exploration) => hasSignals(exploration) && exploration.weights.length > 1,
  isOn: () => hotSpots.open,
  run(): void {
    if (!hotSpots.open) stage.side = 'inspect';
    showList(!hotSpots.open);
  },
};

// Another project starts without it.
$effect.root(() => {
  $effect(() => {
    void workspace.session;
    return () => showList(false);
  });
});
