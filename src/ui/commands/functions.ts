// A command for each calculation. These are loaded when a menu or the search asks for them.

import { isSourceless, objectionOf } from '../../core/analysis/calculation';
import type { Calculation } from '../../core/analysis/calculation';
import { byFamily } from '../../core/analysis/families';
import { CALCULATIONS } from '../../core/analysis/registry';
import { form } from '../calculate/form.svelte';
import { selectedData } from '../project/editing';
import { workspace } from '../state/workspace.svelte';
import type { Command, Submenu } from './command';
import { onValues } from './context';

function commandFor(calculation: Calculation): Command {
  const { name, title, help } = calculation;
  const named = { id: `calculate-${name}`, label: `${title}…`, help };
  const start = { function: name };
  if (isSourceless(calculation))
    return { ...named, action: () => () => form.open(undefined, start) };
  function objection(): string | undefined {
    const entry = workspace.entryOf(selectedData(workspace.session)?.id ?? '');
    return entry && objectionOf(calculation, entry.dataset);
  }
  const action = onValues((node) => form.open(node, start));
  return { ...named, objection, action: () => !objection() && action() };
}

export const FUNCTIONS: Submenu[] = byFamily(CALCULATIONS).map(({ family, calculations }) => ({
  title: family,
  commands: calculations.map(commandFor),
}));
