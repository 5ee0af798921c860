// The names that nodes have until the user gives them others.

import type { Request } from '../../core/analysis/plan';
import { CALCULATIONS } from '../../core/analysis/registry';
import type { ViewState } from '../../core/project/view-state';
import { rangeLabel } from '../state/choices.svelte';

/** "third octaves", "band-pass 33–46 Hz", "mean". */
export function calculationName({ function: name, settings }: Request): string {
  const calculation = CALCULATIONS.find((known) => known.name === name);
  const title = calculation?.title.toLowerCase() ?? name;
  const parameter = calculation?.parameters.bands;
  const bands = settings.bands ?? parameter?.fallback;
  if (parameter?.control.kind !== 'choice' || bands === 'fft' || bands === 'single') return title;
  const division = parameter.control.options.find(({ value }) => value === bands)?.label;
  const [low, high] = bands.split(/(?<=[\d.])\s*[-–]/).map(Number);
  const range = low < high ? rangeLabel({ low, high }) : 'list';
  if (division && name === 'psd') return division.toLowerCase();
  return `${title} ${division?.toLowerCase() ?? range}`;
}

/** "p 33–46 Hz filtered". */
export function viewName({ variable, band, view }: ViewState): string {
  const words = [variable, band && rangeLabel({ low: band[0], high: band[1] }), view];
  return words.filter(Boolean).join(' ') || 'view';
}
