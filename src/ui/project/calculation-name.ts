import type { Request } from '../../core/analysis/plan';
import { CALCULATIONS } from '../../core/analysis/registry';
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
