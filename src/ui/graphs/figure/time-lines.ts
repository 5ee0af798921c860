import type { EvenSpacing } from '../../../core/explore/series';
import type { Line } from '../../../viz/plots/curve';
import type { Source } from '../comparison.svelte';

/** A band with less of the rms than this would be a flat line beside the whole signal. */
const SMALLEST_SHARE = 0.25;

/** Where the frames lie, in units of so many seconds; by their numbers if the step is not known. */
export function clockOf({ choices, dataset }: Source, unit: number): EvenSpacing {
  if (choices.step === null) return { start: 0, step: 1 };
  return { start: dataset.time.start / unit, step: choices.step / unit };
}

/**
 * Each pin's signal. A band-passed one that is `alone` has the whole signal faintly behind it.
 * One that is `centred` loses its mean.
 */
export function timeLines(
  source: Source,
  x: EvenSpacing,
  filtered: boolean,
  { alone, centred }: { alone: boolean; centred: boolean },
): Line[] {
  const { choices, dataset, pins, meanName } = source;
  const { scale, scalar, unit } = choices;
  if (dataset.time.frames < 2) return [];
  return pins.list.flatMap((pin) => {
    const { value: analysis } = pin.analysis;
    if (!analysis) return [];
    const name = meanName ? pin.name : scalar.name;
    const { trace, outline } = analysis;
    const stored = { matrices: choices.matrices, point: pin.point };
    const signal = trace ? { values: trace } : outline && { stored, outline };
    if (!signal) return [];
    const line = (numbers: typeof signal, offset = 0): Line => ({
      name,
      colour: pin.colour,
      quantity: scalar.name,
      unit,
      series: { x, ...numbers, conversion: { scale, offset } },
      style: 'line',
    });
    const varying = { ...line(signal, analysis.mean), name: `${name}, less its mean` };
    if (!filtered) return [centred ? varying : line(signal)];
    const passed = pin.filtered.value ? [line({ values: pin.filtered.value.values })] : [];
    // Another dataset is filtered to its own band, which the caption does not give.
    if (!alone) return passed.map((band) => ({ ...band, name: `${name}, ${choices.bandLabel}` }));
    const dwarfed = pin.filteredRms < SMALLEST_SHARE * Math.sqrt(analysis.variance);
    if (pins.list.length > 1 || dwarfed) return passed;
    return [{ ...varying, style: 'faint' }, ...passed];
  });
}
