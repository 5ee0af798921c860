import { bandCount } from '../../core/model/band-table';
import { proportionalBands } from '../../core/signal/bands';
import type { Choices, View } from '../state/choices.svelte';
import type { Exploration } from '../state/exploration.svelte';

const VIEW_KEYS: Record<string, View | undefined> = { l: 'level', f: 'filtered', r: 'raw' };

/** Single keys that work wherever the focus is, unless the focused control has a use for them. */
export function handleShortcut(event: KeyboardEvent, exploration: Exploration): void {
  const { choices, playback, field } = exploration;
  const target = event.target as HTMLElement;
  const typing = target.matches(
    'select, textarea, [role=menuitem], input:not([type=radio], [type=range])',
  );
  // AltGr, which some layouts need for brackets, reports itself as Ctrl and Alt together.
  const commanding = event.metaKey || (event.ctrlKey && !event.altKey);
  if (event.defaultPrevented || typing || commanding) return;

  const view = event.altKey ? undefined : VIEW_KEYS[event.key];
  if (event.key === '[' || event.key === ']') stepBand(choices, event.key === ']' ? 1 : -1);
  else if (!field || !choices.segmentation) return;
  else if (view) playback.show(view);
  else if (event.key === ' ' && !target.matches('button, summary')) playback.toggle();
  else if (event.key === ',' || event.key === '.') playback.stepBy(event.key === '.' ? 1 : -1);
  else return;
  event.preventDefault();
}

/** Chooses the next third octave, or octave, above or below the present band. */
export function stepBand(choices: Choices, direction: 1 | -1): void {
  const { band, grid, resolution, dataset } = choices;
  if (!grid) {
    const last = bandCount(dataset.bands) - 1;
    choices.sourceBand = Math.min(last, Math.max(0, choices.sourceBand + direction));
    return;
  }
  const bands = proportionalBands(resolution === 'octave' ? 'octave' : 'third', grid);
  if (direction < 0) bands.reverse();
  const centre = band && Math.sqrt(band.low * band.high);
  const next = bands.find(
    (candidate) => centre === null || direction * Math.log(candidate.centre / centre) > 1e-6,
  );
  if (next) choices.band = { low: next.low, high: next.high };
}
