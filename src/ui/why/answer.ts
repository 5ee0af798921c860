// What most actions do: calculate from what is on screen, and show the result ready to read.

import type { Settings } from '../../core/analysis/parameter';
import { calculationNamed } from '../../core/analysis/registry';
import { settingsInForce } from '../../core/analysis/schema';
import type { ViewState } from '../../core/project/view-state';
import { smoothingWidth } from '../../core/signal/segments';
import { ofData } from '../calculate/on-screen';
import type { Chain } from '../calculate/calculations';
import { runChain } from '../calculate/run-chain';
import type { Entry } from '../state/entry.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { workspace } from '../state/workspace.svelte';

/** The variable, density, time step, window and width on screen, as far as a function takes them. */
export function settingsOnScreen({ choices, dataset }: Exploration, name: string): Settings {
  const { window, width } = choices;
  const all = { ...ofData(choices), window, width: String(width) };
  const inForce = settingsInForce(calculationNamed(name), all, dataset);
  const taken = Object.entries(all).filter(([key]) => Object.hasOwn(inForce, key));
  // A width left to its default follows the record when that is trimmed or replaced.
  const isUsual = !dataset.windowed && width === smoothingWidth(dataset.time.frames);
  return Object.fromEntries(taken.filter(([key]) => key !== 'width' || !isUsual));
}

/**
 * Runs a calculation under the dataset on screen, unless the same is there already, and shows it
 * from the same camera with the same pins. `view` adds to that. Null if it failed or was cancelled.
 */
export async function answer(
  { entry }: Exploration,
  chain: Chain,
  view: (result: Entry) => ViewState = () => ({}),
): Promise<Entry | null> {
  const { session } = workspace;
  const from = session.selected?.id;
  const earlier = entry.node.children.find(
    (node) =>
      node.kind === 'calculation' &&
      !chain.children &&
      node.function === chain.function &&
      JSON.stringify(node.settings) === JSON.stringify(chain.settings) &&
      session.standings.get(node.id)?.status === 'done',
  );
  const node = earlier ?? (await runChain(session, chain, entry.node))?.[0];
  const result = node && workspace.session === session && workspace.entryOf(node.id);
  if (!result) return null;
  const { camera, pins, references } = workspace.viewOf(entry);
  workspace.restore(result, { camera, pins, references, ...view(result) });
  // Someone who has turned to something else meanwhile is not pulled away from it.
  if (session.selected?.id === from) workspace.show(result);
  return result;
}
