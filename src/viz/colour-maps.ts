import { interpolateInferno, interpolateRdBu } from 'd3-scale-chromatic';

/** 'level' is perceptually uniform; 'signed' diverges from blue through white to red. */
export type ColourMapName = 'level' | 'signed';

/** Inferno runs from black to almost white, and either end would vanish into one of the themes. */
const INFERNO_START = 0.14;
const INFERNO_END = 0.95;

/** The CSS colour, in sRGB, at `fraction` of the way along a map. Clamped to 0..1. */
export function colourAt(map: ColourMapName, fraction: number): string {
  const along = fraction > 0 ? Math.min(fraction, 1) : 0;
  if (map === 'signed') return interpolateRdBu(1 - along);
  return interpolateInferno(INFERNO_START + along * (INFERNO_END - INFERNO_START));
}
