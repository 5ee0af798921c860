import { SvelteMap } from 'svelte/reactivity';
import type { ViewState } from '../../core/project/view-state';
import type { Pose } from '../../viz/scene';
import type { PlaneSetting } from './look.svelte';

type Settings = Required<NonNullable<ViewState['display']>>;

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
  sequentialMap = $state<Settings['sequentialMap']>('level');
  divergingMap = $state<Settings['divergingMap']>('signed');
  clip = $state<PlaneSetting | null>(null);
  clipsOtherSide = $state(false);
  logFrequency = $state(true);
  /** Whether a table's columns are previewed on request. */
  columns = $state(false);
  /** Where the camera is, once it has been moved. */
  pose = $state.raw<Pose | null>(null);
  /** Counts the times that the scene has been told to take up `pose`, rather than reporting it. */
  cameraMoves = $state(0);
  /** The user's own colour limits, for each variable and view that has them. */
  readonly limits = new SvelteMap<string, Limits | null>();

  /** Those that a view keeps. */
  get settings(): Settings {
    const { edges, smooth, orthographic, layout, bandCount, clip, clipsOtherSide } = this;
    const { sequentialMap, divergingMap, logFrequency } = this;
    return {
      edges,
      smooth,
      orthographic,
      layout,
      bandCount,
      clip,
      clipsOtherSide,
      sequentialMap,
      divergingMap,
      logFrequency,
    };
  }

  moveCamera(pose: Pose | null): void {
    this.pose = pose;
    this.cameraMoves++;
  }
}
