import type { Command } from './command';
import { workspace } from '../state/workspace.svelte';
import { objectionTo, runAction } from '../why/action';
import { ACTIONS } from '../why/actions';

/** Each action, for the dataset on the stage and its latest pin. */
export const WHY: Command[] = ACTIONS.map((action) => {
  function objection(): string | undefined {
    const exploration = workspace.active?.exploration;
    if (!exploration || !action.suits(exploration)) return 'It does not suit this dataset.';
    return objectionTo(action, exploration, exploration.pins.list.at(-1));
  }
  return {
    id: `why-${action.label}`,
    label: action.label,
    objection,
    action() {
      const exploration = workspace.active?.exploration;
      if (!exploration || objection()) return false;
      return () => runAction(action, exploration, exploration.pins.list.at(-1));
    },
  };
});
