import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

interface ColourMap {
  label: string;
  /** For signed fields: its middle stands for zero. The others are perceptually uniform. */
  diverging: boolean;
  interpolate(fraction: number): string;
  /** The part of it that is used, since black or white ends would vanish into one of the themes. */
  from: number;
  to: number;
}

/** Light in phase and dark in antiphase, through blue for a lag and red for a lead. */
const TURN = [
  [62, 34, 74],
  [88, 72, 168],
  [92, 132, 196],
  [156, 190, 214],
  [234, 228, 230],
  [222, 176, 146],
  [198, 106, 80],
  [144, 48, 82],
  [62, 34, 74],
];

function interpolateTurn(fraction: number): string {
  const place = fraction * (TURN.length - 1);
  const stop = Math.min(Math.floor(place), TURN.length - 2);
  const [from, to] = [TURN[stop], TURN[stop + 1]];
  return `rgb(${from.map((part, at) => Math.round(part + (place - stop) * (to[at] - part))).join(', ')})`;
}

export const COLOUR_MAPS = {
  level: {
    label: 'Inferno',
    diverging: false,
    interpolate: interpolateInferno,
    from: 0.14,
    to: 0.95,
  },
  viridis: { label: 'Viridis', diverging: false, interpolate: interpolateViridis, from: 0, to: 1 },
  cividis: { label: 'Cividis', diverging: false, interpolate: interpolateCividis, from: 0, to: 1 },
  grey: { label: 'Grey', diverging: false, interpolate: interpolateGreys, from: 0.1, to: 0.95 },
  signed: { label: 'Blue to red', diverging: true, interpolate: interpolateRdBu, from: 1, to: 0 },
  purple: {
    label: 'Purple to orange',
    diverging: true,
    interpolate: interpolatePuOr,
    from: 0,
    to: 1,
  },
  cyclic: { label: 'Cyclic', diverging: false, interpolate: interpolateTurn, from: 0, to: 1 },
} satisfies Record<string, ColourMap>;

export type ColourMapName = keyof typeof COLOUR_MAPS;

/** The CSS colour, in sRGB, at `fraction` of the way along a map. Clamped to 0..1. */
export function colourAt(map: ColourMapName, fraction: number): string {
  const { interpolate, from, to } = COLOUR_MAPS[map];
  const along = fraction > 0 ? Math.min(fraction, 1) : 0;
  return interpolate(from + along * (to - from));
}
