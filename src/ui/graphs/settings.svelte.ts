import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Abscissa } from '../../core/explore/place-tasks';
import type { Entry } from '../state/entry.svelte';

export type GraphName = 'spectrum' | 'time' | 'bands' | 'along' | 'spectrogram' | 'map';

/** How the user has set up one dataset's graphs. It outlives them, as the dataset's display does. */
export class GraphSettings {
  /** The user's own choice of graph for each place on the stage. */
  readonly kinds = new SvelteMap<number, GraphName>();
  /** The options that the user has switched, by name. */
  readonly switches = new SvelteMap<string, boolean>();
  readonly abscissas = new SvelteMap<GraphName, Abscissa>();
  /** What is overlaid: variables by name, and datasets by their storage group. */
  readonly variables = new SvelteSet<string>();
  readonly datasets = new SvelteSet<string>();
  /** Whether a time series is graphed against position by its level or by its present value. */
  levelAlong = $state(true);
  spectrogramPoint = $state<number | null>(null);
  spectrogramWidth = $state<number | null>(null);
}

const settings = new WeakMap<Entry, GraphSettings>();

export function settingsOf(entry: Entry): GraphSettings {
  const own = settings.get(entry) ?? new GraphSettings();
  settings.set(entry, own);
  return own;
}
