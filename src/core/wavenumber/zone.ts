import type { Pair, WaveMedium } from '../model/waves';
import { isPatch, pairOf, wavenumbersOf, wavenumberSteps } from './grid';
import type { Grid } from './grid';
import { isNearSound, soundEllipse } from './sound-cone';
import type { SoundEllipse } from './sound-cone';

/** All that decides which wavenumbers count as acoustic. */
export interface Zone extends Grid, WaveMedium {
  /** Half the main lobe of the window in space, in bins. */
  lobe: number;
  /** The same in time, in Hz: a bin holds sound of frequencies that much above its own. */
  blur: number;
}

/** The classes of wavenumber. Any other is convective, and has 0. */
export const ACOUSTIC = 1;
/** The convective wavenumbers that adjoin the acoustic ones. */
export const RIM = 2;

export function ellipseAt(zone: Zone, hertz: number): SoundEllipse {
  return soundEllipse(zone, hertz + zone.blur);
}

/** So many bins in rad/m. A line cannot tell wavenumbers across it apart at all. */
export function marginsOf(grid: Grid, bins: number): Pair {
  const steps = wavenumberSteps(grid);
  return pairOf((axis) => (axis === 0 || isPatch(grid) ? bins * steps[axis] : Infinity));
}

/** What each wavenumber counts as at one frequency. */
export function classify(zone: Zone, hertz: number): Uint8Array {
  const [along, across] = wavenumbersOf(zone);
  const ellipse = ellipseAt(zone, hertz);
  const [inner, outer] = [marginsOf(zone, zone.lobe), marginsOf(zone, zone.lobe + 1)];
  const classes = new Uint8Array(along.length * across.length);
  for (let row = 0, at = 0; row < across.length; row++) {
    for (let column = 0; column < along.length; column++, at++) {
      if (!isNearSound(ellipse, along[column], across[row], outer)) continue;
      classes[at] = isNearSound(ellipse, along[column], across[row], inner) ? ACOUSTIC : RIM;
    }
  }
  return classes;
}
