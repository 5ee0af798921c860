import { SvelteMap } from 'svelte/reactivity';

export interface Limits {
  min: number;
  max: number;
}

/** How a dataset is drawn. It outlives the views, so that turning to another dataset loses nothing. */
export class Display {
  edges = $state(false);
  smooth = $state(true);
  logFrequency = $state(true);
  /** The user's own colour limits, for each variable and view that has them. */
  readonly limits = new SvelteMap<string, Limits | null>();
}
