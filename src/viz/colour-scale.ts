import { percentile, representativePoints } from '../core/explore/percentiles';
import type { ColourMapName } from './colour-maps';

export interface ColourScale {
  map: ColourMapName;
  min: number;
  max: number;
  /** Heads the legend, where the unit would not do. */
  title?: string;
  /** A value that the legend points out. */
  mark?: { value: number; label: string };
}

type Field = (point: number) => number;

/** In dB. More than this and the loud places, which are the point, all look alike. */
const WIDEST_LEVEL_RANGE = 60;

/** The 1, 2 or 5 times a power of ten that cuts `range` into about so many steps. */
export function niceStep(range: number, steps: number): number {
  const decade = 10 ** Math.floor(Math.log10(range / steps));
  const mantissa = range / steps / decade;
  return decade * (mantissa < 1.5 ? 1 : mantissa < 3.5 ? 2 : mantissa < 7.5 ? 5 : 10);
}

/** The step between a legend's ticks. Those of a whole turn fall on right angles. */
export function tickStep({ map, min, max }: ColourScale, steps: number): number {
  return map === 'cyclic' && max - min >= 180 ? 90 : niceStep(max - min, steps);
}

/** Default colour scales for one mesh, from percentiles so that a few wild cells do not set them. */
export class DefaultScales {
  readonly #byWeight: Uint32Array;
  readonly #byCount: Uint32Array;

  constructor(weights: Float64Array) {
    this.#byWeight = representativePoints(weights);
    const counts = new Float64Array(weights.length);
    for (let point = 0; point < counts.length; point++) counts[point] = weights[point] > 0 ? 1 : 0;
    this.#byCount = representativePoints(counts);
  }

  /** The top goes by cell count, because the loudest places tend to be small and finely meshed. */
  level(level: Field): ColourScale {
    const max = Math.ceil(percentile(level, this.#byCount, 0.998)) || 0;
    const low = Math.floor(percentile(level, this.#byWeight, 0.02)) || 0;
    return { map: 'level', min: Math.min(max - 2, Math.max(low, max - WIDEST_LEVEL_RANGE)), max };
  }

  /** For a field that swings about zero with the given amplitudes. */
  signed(amplitude: Field): ColourScale {
    const typical = percentile(amplitude, this.#byWeight, 0.985);
    const limit = typical || percentile(amplitude, this.#byCount, 1) || 1;
    const max = Number(limit.toPrecision(2));
    return { map: 'signed', min: -max, max };
  }

  /** For a field that moves between `low` and `high` at each point. */
  spanning(low: Field, high: Field): ColourScale {
    const min = percentile(low, this.#byWeight, 0.02) || 0;
    const max = percentile(high, this.#byWeight, 0.98) || 0;
    if (min < 0 && max > 0) return this.signed((point) => Math.max(-low(point), high(point)));
    const step = niceStep(max - min || Math.abs(max) || 1, 20);
    const bottom = Math.floor(min / step);
    const top = Math.max(bottom + 1, Math.ceil(max / step));
    return { map: 'level', min: bottom * step, max: top * step };
  }
}
