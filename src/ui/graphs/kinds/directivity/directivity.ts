import { bandPower } from '../../../../core/explore/spectra';
import { mirrored } from '../../../../core/geometry/rings';
import type { Ring } from '../../../../core/geometry/rings';
import { distance, norm } from '../../../../core/geometry/vector';
import type { Vector } from '../../../../core/geometry/vector';
import { isLevelUnit } from '../../../../core/model/derived-units';
import { formatNumber } from '../../../../core/model/format-number';
import { binsIn } from '../../../../core/signal/bands';
import type { FrequencyRange } from '../../../../core/signal/bands';
import { spanLength } from '../../../../core/store/matrix';
import type { Axis } from '../../../../viz/plots/axis';
import { extent } from '../../../../viz/plots/curve';
import type { Curve } from '../../../../viz/plots/curve';
import { variantFor } from '../../../scene/same-band';
import type { Source } from '../../comparison.svelte';
import type { Profile } from '../../figure/along';
import { levelConversion } from '../../figure/spectrum';
import { axisTitle } from '../../figure/value-axis';

/** In dB: the narrowest and widest radial axis. A null would otherwise flatten the lobes. */
const LEVEL_SPAN = { least: 20, most: 40 };

/** A source's level at each point in these frequencies, or in all; null if it has none there. */
export function levelsIn(source: Source, range: FrequencyRange | null): Profile | null {
  const { choices, dataset } = source;
  const { name } = choices.scalar;
  if (choices.segmentation) {
    const { value: spectra } = source.spectra;
    // A band-passed result is confined to its band already.
    const whole = !range || (dataset.bands && !choices.band);
    const bins = whole ? null : choices.grid && binsIn(range, choices.grid);
    if (!spectra || (!whole && (!bins || spanLength(bins) === 0))) return null;
    return {
      name,
      unit: choices.levelUnit,
      conversion: levelConversion(choices),
      read: async (job) => (bins ? bandPower(job, spectra, bins) : spectra.variances),
    };
  }
  const variant = Boolean(range) === Boolean(dataset.bands) && variantFor(choices, range);
  if (!variant) return null;
  const matrices = choices.matricesOf(variant.sourceBand ?? 0);
  return {
    name,
    unit: choices.unit,
    conversion: { scale: choices.scale },
    read: (job) => job.run('readRow', { matrices, row: 0 }),
  };
}

export function radialAxis(curves: Curve[]): Axis {
  const { quantity = '', unit = '' } = curves.at(0) ?? {};
  const { min, max } = extent(curves) ?? { min: 0, max: 1 };
  const title = axisTitle(quantity, unit);
  if (!isLevelUnit(unit))
    return { title, min: Math.min(0, min), max: max + 0.05 * Math.abs(max) || 1, log: false };
  const top = 5 * Math.ceil((max + 0.5) / 5);
  const span = 10 * Math.ceil((top - min + 3) / 10);
  const bottom = top - Math.min(LEVEL_SPAN.most, Math.max(LEVEL_SPAN.least, span));
  return { title, min: bottom, max: top, log: false };
}

/** The one of `rings` that is parallel to `like`, with its angles running the same way. */
export function ringLike(like: Ring, rings: Ring[]): Ring | undefined {
  const agrees = ({ axes }: Ring): boolean =>
    axes.every((axis, at) => distance(axis, like.axes[at]) < 0.05);
  return rings.find(agrees) ?? rings.map(mirrored).find(agrees);
}

function coordinates(vector: Vector, size: number): string {
  return `(${vector.map((part) => formatNumber(Math.abs(part) < 1e-3 * size ? 0 : part, 3)).join(', ')})`;
}

function directionName(direction: Vector): string {
  const axis = direction.findIndex((part) => Math.abs(part) > 0.9999);
  return axis < 0 ? coordinates(direction, 1) : `${direction[axis] > 0 ? '+' : '−'}${'xyz'[axis]}`;
}

/** "x–y", for a principal cut. */
export function planeName({ axes }: Ring): string {
  return axes.map((axis) => directionName(axis).slice(1)).join('–');
}

/** "radius 1 m", and where the centre is unless that is the origin. */
export function placeOf({ radii, centre }: Ring): string {
  const radius = [...new Set(radii.map((length) => formatNumber(length, 3)))].join('–');
  const about = norm(centre) > 1e-3 * radii[1] ? ` about ${coordinates(centre, radii[1])}` : '';
  return `radius ${radius} m${about}`;
}

export function bearingsOf({ axes: [zero, quarter], stray }: Ring): string {
  const near = stray ? `, points within ${Math.ceil(stray)}° of the plane` : '';
  return `0° is ${directionName(zero)}, 90° is ${directionName(quarter)}${near}`;
}
