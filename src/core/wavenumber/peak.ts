// Where the convected power of one frequency lies.

import type { Pair } from '../model/waves';
import { aliasOf, pairOf, quantile, wavenumbersOf, wavenumberSteps } from './grid';
import type { Grid } from './grid';
import { isNearSound, soundEllipse } from './sound-cone';
import { ACOUSTIC, marginsOf, RIM } from './zone';
import type { Zone } from './zone';

/** A wave this near the speed of sound is sound. */
const SONIC = 1.25;
/** Further below the sound than this, a peak may be only its scatter. */
const FAINTEST = 10 ** -2.5;
const SHIFTS = 6;

/** The highest cell, of all or of those that are not acoustic; -1 if there is none. */
export function highestCell(power: Float64Array, classes?: Uint8Array): number {
  let highest = -1;
  for (let at = 0; at < power.length; at++)
    if (classes?.[at] !== ACOUSTIC && power[at] > (highest < 0 ? 0 : power[highest])) highest = at;
  return highest;
}

/**
 * The middle of the hump round a cell, in rad/m, by mean shift. That finds a plane wave between
 * bins, and also the middle of a broad and ragged ridge, whose highest cell is a matter of chance.
 */
export function centreOf(power: Float64Array, cell: number, grid: Grid): Pair {
  const { counts, spacings } = grid;
  const wavenumbers = wavenumbersOf(grid);
  const steps = wavenumberSteps(grid);
  let centre: Pair = [
    wavenumbers[0][cell % counts[0]],
    wavenumbers[1][Math.floor(cell / counts[0])],
  ];
  // A turbulent ridge is far broader across its direction than along it.
  const widths = pairOf((axis) =>
    Math.max(1.2 * steps[axis], 0.2 * Math.abs(centre[axis]) + 0.7 * Math.abs(centre[1 - axis])),
  );
  for (let shift = 0; shift < SHIFTS; shift++) {
    const offsets = pairOf((axis) =>
      wavenumbers[axis].map((k) => aliasOf(k - centre[axis], spacings[axis])),
    );
    const [along, across] = pairOf((axis) =>
      offsets[axis].map((offset) => Math.exp(-0.5 * (offset / widths[axis]) ** 2)),
    );
    let [total, x, y] = [0, 0, 0];
    for (let row = 0; row < counts[1]; row++) {
      if (across[row] < 1e-6) continue;
      for (let column = 0; column < counts[0]; column++) {
        const weight = across[row] * along[column] * power[row * counts[0] + column];
        total += weight;
        x += weight * offsets[0][column];
        y += weight * offsets[1][row];
      }
    }
    centre = [centre[0] + x / total, centre[1] + y / total];
  }
  return centre;
}

/** The strongest wave that is slower than sound, if it stands above what chance would give. */
export function convectedPeak(
  power: Float64Array,
  classes: Uint8Array,
  zone: Zone,
  hertz: number,
  averages: number,
): Pair | null {
  // A bound on the highest of so many means of exponential variates, passed once in fifty times.
  const odds = (Math.log(power.length) + 4) / averages;
  const chance = quantile(power, 0.5) * (1 + Math.sqrt(2 * odds) + odds);
  const strongest = highestCell(power);
  if (!(power[strongest] > chance)) return null;
  const peak = centreOf(power, strongest, zone);
  const sound = soundEllipse(zone, SONIC * (hertz + zone.blur));
  if (!isNearSound(sound, ...peak, marginsOf(zone, 0.1))) return peak;

  const next = highestCell(power, classes);
  // The flank of the sound is highest on the rim, and a ridge of its own stands above that.
  const rim = power.reduce(
    (most, part, at) => (classes[at] === RIM ? Math.max(most, part) : most),
    0,
  );
  if (!(power[next] > Math.max(chance, 2 * rim, FAINTEST * power[strongest]))) return null;
  const weaker = centreOf(
    power.map((part, at) => (classes[at] === ACOUSTIC ? 0 : part)),
    next,
    zone,
  );
  return isNearSound(sound, ...weaker, marginsOf(zone, zone.lobe)) ? null : weaker;
}
