// The band-pass takes the record as periodic. Where its ends do not meet, the step between them
// rings, and in a weak band that can be far stronger than the signal.

import { sumOf } from '../../core/model/numbers';
import type { Exploration } from '../state/exploration.svelte';

/** Of the record, at each end. */
const END_SHARE = 0.05;
/** Under 1.5% of the area ever swings beyond the default colour scale, so this much is no chance. */
const SATURATED_SHARE = 0.1;

/** Whether the band is paused on a frame that this ringing dominates. */
export function isRinging({ choices, field, playback, weights }: Exploration): boolean {
  if (choices.view !== 'filtered' || !choices.band || playback.playing || !field?.drawn)
    return false;
  const { position, last } = playback;
  if (Math.min(position, last - position) > END_SHARE * last) return false;
  const { values, shading } = field.drawn;
  if (shading !== field.shading) return false;
  const limit = shading.suggested.max / shading.gain;
  const saturated = weights.reduce(
    (sum, weight, point) => (Math.abs(values[point]) > limit ? sum + weight : sum),
    0,
  );
  return saturated > SATURATED_SHARE * sumOf(weights);
}
