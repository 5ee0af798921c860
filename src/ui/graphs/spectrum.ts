import { binSpacing, FEWEST_RELIABLE_BINS, sumOver } from '../../core/signal/bands';
import type { Band, BinGrid } from '../../core/signal/bands';
import { spanLength } from '../../core/store/matrix';
import type { Axis } from '../../viz/plots/axis';
import { extent, thin } from '../../viz/plots/curve';
import type { Curve } from '../../viz/plots/curve';
import type { Exploration } from '../state/exploration.svelte';

/** The mean spectrum or a pin's, as power per bin in the square of the stored unit. */
export interface Spectrum {
  name: string;
  colour: string;
  power: Float64Array;
  isMean: boolean;
}

/** In dB. What lies further below the top is rounding noise, and would only flatten the rest. */
const DEEPEST = 120;
/** In pixels. */
const LABEL_ROOM = 34;

export function spectraOf(
  { spectra, pins, meanName, choices }: Exploration,
  ink: string,
): Spectrum[] {
  const mean = spectra.value?.meanPower;
  const pinned = pins.list.flatMap(({ name, colour, analysis }) => {
    const power = analysis.value?.power;
    if (!power) return [];
    return [{ name: meanName ? name : choices.scalar.name, colour, power, isMean: false }];
  });
  if (!mean || !meanName) return pinned;
  return [{ name: meanName, colour: ink, power: mean, isMean: true }, ...pinned];
}

type ToLevel = (power: number) => number;

export function narrowCurve(
  spectrum: Spectrum,
  grid: BinGrid,
  axis: Axis,
  toLevel: ToLevel,
): Curve {
  const step = binSpacing(grid);
  const { x, y } = thin({ values: spectrum.power.subarray(1), start: step, step }, axis);
  const { name, colour, isMean } = spectrum;
  return { name, colour, x, y: y.map(toLevel), style: isMean ? 'bold' : 'line' };
}

export function bandCurve(
  spectrum: Spectrum,
  bands: Band[],
  asBars: boolean,
  toLevel: ToLevel,
): Curve {
  return {
    name: spectrum.name,
    colour: spectrum.colour,
    x: bands.map((band) => band.centre),
    y: bands.map((band) => toLevel(sumOver(spectrum.power, band.bins))),
    edges: bands.map((band) => [band.low, band.high]),
    doubtful: bands.map((band) => spanLength(band.bins) < FEWEST_RELIABLE_BINS),
    style: asBars ? 'bars' : 'steps',
  };
}

/** An axis in steps of 5 dB, with room above the curves for the peaks' labels. `height` is in pixels. */
export function levelAxis(curves: Curve[], title: string, height: number): Axis {
  const { min, max } = extent(curves) ?? { min: 0, max: 100 };
  const bottom = Math.max(min, max - DEEPEST);
  const headroom = Math.max(
    5,
    ((max - bottom) * LABEL_ROOM) / Math.max(LABEL_ROOM, height - LABEL_ROOM),
  );
  return {
    title,
    min: 5 * Math.floor((bottom - 2) / 5),
    max: 5 * Math.ceil((max + headroom) / 5),
    log: false,
  };
}
