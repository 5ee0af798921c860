import type { Destination } from '../../viz/scene';
import type { Studio } from './studio';
import type { Production } from './production.svelte';

/** What the panes and menus around the stage need to know of the 3D view and the graphs on it. */
class Stage {
  side = $state<'inspect' | 'view'>('inspect');
  /** Whether the command search is open. */
  searching = $state(false);
  production = $state.raw<Production | null>(null);
  /** Null where there is no 3D view to take pictures of. */
  openStudio = $state.raw<(() => Studio) | null>(null);
  /** The main graph, while it has something to save. */
  graph = $state.raw<{ title: string; save(format: 'svg' | 'png' | 'csv'): void } | null>(null);
  flyTo: ((destination: Destination) => void) | null = null;
}

export const stage = new Stage();
