// Blade-element momentum with one unknown at each station, the inflow angle (Ning 2014).

import { formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import { sectionOf } from './airfoil';
import type { Airfoil, Coefficients, Section } from './airfoil';
import { TURN } from './model';
import type { Rotor, Station } from './model';

export interface Aerodynamics {
  airfoil: Airfoil;
  addedDrag: number;
  hoverSwirl: boolean;
}

export interface StationFlow extends Coefficients {
  inflow: number;
  alpha: number;
  speed: number;
  normal: number;
  tangential: number;
}

/** The state of a station at a trial inflow angle, in Ning's symbols. */
interface Balance extends Record<'cd' | 'cn' | 'ct' | 'kp' | 'residual', number> {
  found: Coefficients;
}

const EDGE = 1e-6;
const INTERVALS = 20;
const BISECTIONS = 48;
/** A hovering section with less lift than this moves no air, so its root is too near 0 to bracket. */
const NO_LIFT = 1e-4;

/** The root in the first interval over which the sign changes, going out from 0 in `direction`. */
function firstRoot(residual: (angle: number) => number, direction: number): number | undefined {
  const edge = (at: number): number =>
    direction * (EDGE + ((Math.PI / 2 - 2 * EDGE) * at) / INTERVALS);
  const startsPositive = residual(edge(0)) > 0;
  for (let at = 1; at <= INTERVALS; at++) {
    if (residual(edge(at)) > 0 === startsPositive) continue;
    let [near, far] = [edge(at - 1), edge(at)];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (near + far) / 2;
      if (residual(middle) > 0 === startsPositive) near = middle;
      else far = middle;
    }
    return (near + far) / 2;
  }
  return undefined;
}

/** Prandtl's factors for the tip and the hub. */
function lossFactor({ blades, hubRadius, tipRadius }: Rotor, radius: number, sine: number): number {
  const loss = (gap: number): number =>
    (2 / Math.PI) * Math.acos(Math.exp((-blades * gap) / (2 * Math.abs(sine))));
  return loss((tipRadius - radius) / radius) * loss((radius - hubRadius) / hubRadius);
}

/** 1/(1 + a), with Buhl's correction where a turbine's wake turns turbulent. */
function slowing(k: number): number {
  if (k >= -2 / 3) return 1 - k;
  return 1 / (1 - (2 * k + 1 / 9 + Math.sqrt(-2 * k - 1 / 3)) / (2 * k + 7 / 9));
}

function solveStation(
  rotor: Rotor,
  { radius, chord, twist }: Station,
  section: Section,
  { addedDrag, hoverSwirl }: Aerodynamics,
): StationFlow {
  const { flightSpeed, density } = rotor;
  const turning = rotor.omega * radius;
  const pitch = twist + rotor.collective;
  const oncoming = Math.hypot(flightSpeed, turning);
  const flow = { mach: oncoming / rotor.soundSpeed, flux: density * oncoming * chord };
  if (radius <= rotor.hubRadius || radius >= rotor.tipRadius || chord === 0) {
    const inflow = Math.atan2(flightSpeed, turning);
    const unloaded = { cl: 0, cd: 0, normal: 0, tangential: 0, stalled: false, beyond: false };
    return { ...unloaded, inflow, alpha: pitch - inflow, speed: oncoming };
  }

  const solidity = (rotor.blades * chord) / (TURN * radius);
  function balance(inflow: number): Balance {
    const [sine, cosine] = [Math.sin(inflow), Math.cos(inflow)];
    const found = section(pitch - inflow, flow);
    const cd = found.cd + addedDrag;
    const cn = found.cl * cosine - cd * sine;
    const ct = found.cl * sine + cd * cosine;
    const share = solidity / (4 * lossFactor(rotor, radius, sine) * Math.abs(sine));
    const [k, kp] = [(share * cn) / Math.abs(sine), (share * ct) / cosine];
    const residual =
      flightSpeed > 0
        ? slowing(k) * sine - (flightSpeed / turning) * (1 + kp) * cosine
        : Math.sign(inflow) - k;
    return { found, cd, cn, ct, kp, residual };
  }

  const hovers = flightSpeed === 0;
  const stillLift = section(pitch, flow).cl;
  const inflow =
    hovers && Math.abs(stillLift) < NO_LIFT
      ? EDGE
      : firstRoot((angle) => balance(angle).residual, hovers && stillLift < 0 ? -1 : 1);
  if (inflow === undefined)
    throw new InputError(
      `No inflow balances the blade at a radius of ${formatNumber(radius)} m, as when it pushes the air forwards in slow flight. Check the twist, the collective and the polar.`,
    );
  const { found, cd, cn, ct, kp } = balance(inflow);
  const speed = turning / ((hovers && !hoverSwirl ? 1 : 1 + kp) * Math.cos(inflow));
  const force = (density * speed ** 2 * chord) / 2;
  const loads = { normal: force * cn, tangential: force * ct };
  return { ...found, cd, inflow, alpha: pitch - inflow, speed, ...loads };
}

export function solveMomentum(rotor: Rotor, aerodynamics: Aerodynamics): StationFlow[] {
  const section = sectionOf(aerodynamics.airfoil);
  return rotor.stations.map((station) => solveStation(rotor, station, section, aerodynamics));
}
