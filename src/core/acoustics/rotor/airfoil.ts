import { akima, heldValueAt } from '../../signal/akima';
import { TURN } from './model';
import type { Polar } from './tables/polar-table';

/** The constants of XROTOR's analytic airfoil. Angles are in radians. */
interface AirfoilModel {
  zeroLift: number;
  liftSlope: number;
  stallSlope: number;
  stallWidth: number;
  clMax: number;
  clMin: number;
  cdMin: number;
  clAtCdMin: number;
  dragRise: number;
  reynolds: number;
  reynoldsPower: number;
  criticalMach: number;
  viscosity: number;
}

export type Airfoil = { polar: Polar } | { model: AirfoilModel };

export interface Coefficients {
  cl: number;
  cd: number;
  stalled: boolean;
  /** The angle is outside the polar, whose nearer end was used. */
  beyond: boolean;
}

/** The section's flow before any induction. `flux` is density times speed times chord. */
export type Section = (alpha: number, flow: { mach: number; flux: number }) => Coefficients;

/** A dip in lift smaller than this is a wrinkle in the polar, and not its stall. */
const LIFT_LOST = 0.03;

/** Where lift first peaks, going up (1) or down (-1) from zero angle. */
function stallAngle({ alpha, cl }: Polar, direction: number): number {
  const rows = alpha.map((_, row) => row).filter((row) => alpha[row] * direction >= 0);
  if (direction < 0) rows.reverse();
  let [peak] = rows;
  for (const row of rows) {
    const gain = (cl[row] - cl[peak]) * direction;
    if (gain > 0) peak = row;
    else if (gain < -LIFT_LOST) return alpha[peak];
  }
  return direction * Infinity;
}

function tabulated(polar: Polar): Section {
  const { alpha: angles } = polar;
  const [lift, drag] = [akima(angles, polar.cl), akima(angles, polar.cd)];
  const [least, most] = [stallAngle(polar, -1), stallAngle(polar, 1)];
  return (angle) => {
    const alpha = angle - TURN * Math.round(angle / TURN);
    return {
      cl: heldValueAt(lift, alpha),
      cd: heldValueAt(drag, alpha),
      stalled: alpha < least || alpha > most,
      beyond: alpha < angles[0] || alpha > angles[angles.length - 1],
    };
  };
}

/** ln(1 + exp(x)), without overflow. */
const softPlus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

// Compressibility adds 10 (M - critical M)³ to the drag, and a unit of lift takes 0.25 off the
// critical Mach number. That drag is 0.002 at the stated critical Mach number, and 0.1 at stall.
const WAVE_DRAG = 10;
const MACH_PER_LIFT = 0.25;
const DIVERGENCE = Math.cbrt(0.002 / WAVE_DRAG);
const SHOCK_STALL = Math.cbrt(0.1 / WAVE_DRAG);

function analytic(model: AirfoilModel): Section {
  const { clAtCdMin, criticalMach, stallWidth } = model;
  return (alpha, { mach, flux }) => {
    const slope = model.liftSlope / Math.sqrt(1 - mach ** 2);
    const linear = slope * (alpha - model.zeroLift);
    const room = Math.max(0, (criticalMach + SHOCK_STALL - mach) / MACH_PER_LIFT);
    const most = Math.min(model.clMax, clAtCdMin + room);
    const least = Math.max(model.clMin, clAtCdMin - room);
    const excess = softPlus((linear - most) / stallWidth) - softPlus((least - linear) / stallWidth);
    const lost = stallWidth * (1 - model.stallSlope / model.liftSlope) * excess;
    const cl = linear - lost;

    const scale = (flux / model.viscosity / model.reynolds) ** model.reynoldsPower;
    const friction = (model.cdMin + model.dragRise * (cl - clAtCdMin) ** 2) * scale;
    const over = mach - criticalMach + MACH_PER_LIFT * Math.abs(cl - clAtCdMin) + DIVERGENCE;
    const cd = friction + 2 * (lost / slope) ** 2 + WAVE_DRAG * Math.max(0, over) ** 3;
    return { cl, cd, stalled: linear > most || linear < least, beyond: false };
  };
}

export function sectionOf(airfoil: Airfoil): Section {
  return 'polar' in airfoil ? tabulated(airfoil.polar) : analytic(airfoil.model);
}
