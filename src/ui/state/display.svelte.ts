import { SvelteMap } from 'svelte/reactivity';
import type { ColourMapName } from '../../viz/colour-maps';
import type { Pose } from '../../viz/scene';
import type { PlaneSetting } from './look.svelte';

export interface Limits {
  min: number;
  max: number;
}

/** How a dataset is drawn. It outlives the views, so that turning to another dataset loses nothing. */
export class Display {
  edges = $state(false);
  smooth = $state(true);
  orthographic = $state(false);
  layout = $state<'single' | 'three' | 'bands'>('single');
  bandCount = $state(6);
  sequentialMap = $state<ColourMapName>('level');
  divergingMap = $state<ColourMapName>('signed');
  clip = $state<PlaneSetting | null>(null);
  clipsOtherSide = $state(false);
  logFrequency = $state(true);
  /** Whether a table's columns are previewed on request. */
  columns = $state(false);
  /** Where the user has moved the camera. Only a new scene reads it, so it is not reactive. */
  pose: Pose | null = null;
  /** The user's own colour limits, for each variable and view that has them. */
  readonly limits = new SvelteMap<string, Limits | null>();
}
