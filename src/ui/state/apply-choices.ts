import { prefersReducedMotion } from 'svelte/motion';
import { WIDEST_SEGMENT } from '../../core/explore/long-record';
import { bandCount } from '../../core/model/band-table';
import type { Dataset } from '../../core/model/dataset';
import { pointCount } from '../../core/model/points';
import type { ViewState } from '../../core/project/view-state';
import { nyquist } from '../../core/signal/bands';
import { FEWEST_FRAMES, usualWidth, usualWindow } from './choices.svelte';
import type { Exploration } from './exploration.svelte';

/** Sets the variable, band, pins and clock from a view, as far as they fit this dataset. */
export function applyChoices(
  { choices, dataset, pins, playback }: Exploration,
  view: ViewState,
): void {
  const { frames } = dataset.time;
  const { width = usualWidth(dataset), band } = view;
  choices.scalar = choices.scalars.find(({ name }) => name === view.variable) ?? choices.scalar;
  choices.sourceBand = Math.min(view.sourceBand ?? 0, bandCount(dataset.bands) - 1);
  choices.resolution = view.resolution ?? 'narrow';
  choices.perHertz = view.perHertz ?? false;
  choices.weighted = view.weighted ?? false;
  choices.window = view.window ?? usualWindow(dataset);
  // What has been learnt about the data since the view was kept still holds.
  choices.step = view.timeStep ?? choices.step;
  choices.density = view.density ?? choices.density;
  choices.references = { ...choices.references, ...view.references };

  if (frames >= FEWEST_FRAMES) {
    choices.view = view.view ?? choices.view;
    choices.width = Math.min(frames, WIDEST_SEGMENT, Math.max(FEWEST_FRAMES, width));
    const fits = band && band[0] >= 0 && choices.step !== null && band[0] < nyquist(choices.step);
    choices.band = fits ? { low: band[0], high: band[1] } : null;
  } else if (dataset.waves) choices.band = band ? { low: band[0], high: band[1] } : null;

  if (view.pins) pins.clear();
  for (const pin of view.pins ?? []) {
    const point = pointFor(pin, dataset);
    if (point !== undefined) pins.add(point);
  }
  playback.position = Math.min(playback.last, view.frame ?? 0);
  playback.playing = (view.playing ?? false) && !prefersReducedMotion.current;
  playback.chosenSpeed = view.speed ?? null;
}

/** The point nearest to where the pin was; the same one, where several lie together. */
function pointFor(
  { point, at }: NonNullable<ViewState['pins']>[number],
  { points, geometry: { positions } }: Dataset,
): number | undefined {
  const count = pointCount(points);
  if (!at || !positions) return point < count ? point : undefined;
  const distance = (other: number): number =>
    Math.hypot(
      positions[3 * other] - at[0],
      positions[3 * other + 1] - at[1],
      positions[3 * other + 2] - at[2],
    );
  let nearest = point < count ? point : 0;
  let least = distance(nearest);
  for (let other = 0; other < count && least > 0; other++) {
    if (distance(other) < least) [nearest, least] = [other, distance(other)];
  }
  return nearest;
}
