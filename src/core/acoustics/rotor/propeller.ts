// A propeller of our own design, of the size that pulls a four-seat aircraft.

import type { Settings } from '../../analysis/parameter';
import { RPM } from './model';
import { DEGREE } from './tables/columns';

export const DESIGN = { blades: 3, rpm: 2400, flightSpeed: 50, hubRadius: 0.09, tipRadius: 0.9 };

const STATIONS = 32;
const ROOT = 0.11;

function bladeRow(station: number): string {
  // The stations close up towards the tip, where the load falls steeply.
  const out = Math.sin(((Math.PI / 2) * station) / (STATIONS - 0.5));
  const radius = ROOT + (1 - ROOT) * out;
  // A narrow shank widens into a paddle with an elliptical tip.
  const shank = 1 - 0.62 * Math.exp(-((out / 0.24) ** 2));
  const chord = 0.165 * shank * Math.sqrt(1 - 0.985 * out ** 3);
  // Each section meets the flow, which the propeller itself speeds up by an eighth, at 2°.
  const turning = DESIGN.rpm * RPM * DESIGN.tipRadius * radius;
  const twist = Math.atan((1.125 * DESIGN.flightSpeed) / turning) / DEGREE + 2;
  const thickness = 0.06 + 0.22 * (1 - out) ** 3;
  return [radius.toFixed(4), chord.toFixed(4), twist.toFixed(2), thickness.toFixed(3)].join(', ');
}

/** A cambered thin airfoil that gives way to a flat plate as it stalls. */
function polarRow(degrees: number): string {
  const alpha = degrees * DEGREE;
  const attached = 1 / (1 + ((degrees - 2) / 14) ** 8);
  const lift = 6 * (alpha + 3 * DEGREE);
  const cl = attached * lift + (1 - attached) * 1.1 * Math.sin(2 * alpha);
  const cd =
    0.008 + attached * 0.008 * (lift - 0.4) ** 2 + (1 - attached) * 1.8 * Math.sin(alpha) ** 2;
  return [degrees, cl.toFixed(4), cd.toFixed(5)].join(', ');
}

const ANGLES = Array.from({ length: 91 }, (_, at) => 2 * at - 90).filter(
  (degrees) => Math.abs(degrees) <= 24 || degrees % 10 === 0,
);

export const OWN_BLADE = [
  'r/R, c/R, twist [deg], t/c',
  ...Array.from({ length: STATIONS }, (_, station) => bladeRow(station)),
].join('\n');

export const OWN_POLAR = ['alpha [deg], cl, cd', ...ANGLES.map(polarRow)].join('\n');

/** The settings of `rotor` that spell it out, so that any of them can be changed. */
export const PROPELLER: Settings = {
  ...Object.fromEntries(Object.entries(DESIGN).map(([key, value]) => [key, String(value)])),
  blade: OWN_BLADE,
  polar: OWN_POLAR,
};
