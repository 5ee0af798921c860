// The lines over the wavenumber maps. `factor` turns hertz into the unit of the frequency axis.

import { formatNumber } from '../../../core/model/format-number';
import type { Pair, Waves } from '../../../core/model/waves';
import type { FrequencyRange } from '../../../core/signal/bands';
import { aliasOf } from '../../../core/wavenumber/grid';
import { edgeOf, soundEllipse } from '../../../core/wavenumber/sound-cone';
import { valueAt } from '../../../viz/plots/axis';
import type { Axis } from '../../../viz/plots/axis';
import type { Guide } from '../../../viz/plots/guides';

const STEPS = 240;
/** A ridge that has folded more often than this would only hatch the map. */
const MOST_FOLDS = 2.5;

const fractions = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);

const soundName = ({ soundSpeed }: Waves): string => `sound, ${formatNumber(soundSpeed)} m/s`;
const convectionName = (slowness: Pair): string =>
  `convection, ${formatNumber(1 / Math.hypot(...slowness), 3)} m/s`;

/** The sound lines, and the convection line with its aliases dotted. */
export function speedGuides(waves: Waves, frequency: Axis, factor: number): Guide[] {
  const { slowness, spacings } = waves;
  const y = fractions.map((fraction) => valueAt(frequency, fraction));
  const upstream = slowness && slowness[0] < 0 ? 1 : -1;
  const guides = [-1, 1].map((sign): Guide => {
    const x = y.map((value) => {
      const { centre, reach } = soundEllipse(waves, value / factor);
      return centre[0] + sign * reach[0];
    });
    const label = { text: soundName(waves), at: 0.9, side: sign > 0 ? 'right' : 'left' } as const;
    return { x, y, dash: 'solid', label: sign === upstream ? label : undefined };
  });
  if (!slowness) return guides;

  const ridge = y.map((value) => (2 * Math.PI * slowness[0] * value) / factor);
  const folds = ridge.map((k) => Math.abs(Math.round((k * spacings[0]) / (2 * Math.PI))));
  const folded = ridge.map((k, at) =>
    folds[at] > 0 && folds[at] < MOST_FOLDS && folds[at] === folds[at - 1]
      ? aliasOf(k, spacings[0])
      : NaN,
  );
  const label = {
    text: convectionName(slowness),
    at: 0.92,
    side: upstream > 0 ? 'right' : 'left',
  } as const;
  return [
    ...guides,
    { x: ridge, y, dash: 'dash', label },
    { x: folded, y, dash: 'dot', label: { text: 'convection, aliased', at: 0.15, side: 'right' } },
  ];
}

/** The edges of the chosen band, across the map. */
export function bandGuide(
  { low, high }: FrequencyRange,
  text: string,
  { min, max }: Axis,
  factor: number,
): Guide {
  return {
    x: [min, max, NaN, min, max],
    y: [high, high, NaN, low, low].map((hertz) => factor * hertz),
    dash: 'dot',
    label: { text, at: 0, side: 'right' },
  };
}

/** The acoustic circle at the top of a band, and the stretch of the ridge that lies in it. */
export function planeGuides(waves: Waves, { low, high }: FrequencyRange): Guide[] {
  const ellipse = soundEllipse(waves, high);
  const edge = fractions.map((fraction) => edgeOf(ellipse, 2 * Math.PI * fraction));
  const { slowness, spacings } = waves;
  const onLeft = !slowness || slowness[0] >= 0;
  const circle: Guide = {
    x: edge.map(([kx]) => kx),
    y: edge.map(([, ky]) => ky),
    dash: 'solid',
    label: { text: 'sound', at: onLeft ? 0.5 : 0, side: onLeft ? 'left' : 'right' },
  };
  if (!slowness) return [circle];
  const [x, y] = slowness.map((part, axis) =>
    [low, high]
      .map((hertz) => 2 * Math.PI * hertz * part)
      .map((k) => (Math.abs(k) * spacings[axis] <= Math.PI ? k : NaN)),
  );
  const label = { text: 'convection', at: 1, side: onLeft ? 'right' : 'left' } as const;
  return [circle, { x, y, dash: 'solid', label }];
}
