import { SvelteMap } from 'svelte/reactivity';
import type { Pose } from '../../viz/scene';

export interface Limits {
  min: number;
  max: number;
}

/** How a dataset is drawn. It outlives the views, so that turning to another dataset loses nothing. */
export class Display {
  edges = $state(false);
  smooth = $state(true);
  logFrequency = $state(true);
  /** Whether a table's columns are previewed on request. */
  columns = $state(false);
  /** Where the user has moved the camera. Only a new scene reads it, so it is not reactive. */
  pose: Pose | null = null;
  /** The user's own colour limits, for each variable and view that has them. */
  readonly limits = new SvelteMap<string, Limits | null>();
}
