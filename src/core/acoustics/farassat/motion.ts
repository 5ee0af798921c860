// All is worked out in the observers' frame. Velocities, though, are relative to the distant air.

import type { Fact } from '../../analysis/calculation';
import { SettingError } from '../../analysis/parameter';
import { addScaled, cross, dot, norm, scale, subtract, unit } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { formatNumber } from '../../model/format-number';
import type { Medium } from '../panels';
import { statesMotion } from './parameters';
import type { MarchingValues } from './parameters';

/** What the settings add to the stored geometry. Velocities are in m/s. */
export interface Motion {
  /** In rad/s, about the unit `axis` through `centre`. */
  spin: number;
  axis: Vector;
  centre: Vector;
  /** Of the axis, as the observers see it. */
  drift: Vector;
  /** Of the axis, through the air. */
  flight: Vector;
  /** The air's velocity past the observers, over the speed of sound. */
  stream: Vector;
  velocityFrame: MarchingValues['velocityFrame'];
}

/** Of a velocity, what typed digits may leave across a plane. */
const PARALLEL = 1e-4;

export function motionOf(values: MarchingValues, medium: Medium): Motion {
  const { rotationRpm, rotationAxis, translation, observersFollow, velocityFrame } = values;
  if (norm(rotationAxis) === 0)
    throw new SettingError('rotationAxis', 'The rotation axis needs a direction, such as 0,0,1.');
  const flight = addScaled(translation, medium.mach, -medium.soundSpeed);
  if (norm(flight) >= medium.soundSpeed)
    throw new SettingError('translation', tooFast(norm(flight) / medium.soundSpeed));
  if (observersFollow) requireAlongMirrors(values);
  return {
    spin: (rotationRpm * Math.PI) / 30,
    axis: unit(rotationAxis),
    centre: values.rotationCentre,
    drift: observersFollow ? [0, 0, 0] : translation,
    flight,
    stream: observersFollow ? scale(flight, -1 / medium.soundSpeed) : medium.mach,
    velocityFrame,
  };
}

export function tooFast(mach: number): string {
  return `The surface moves through the air at up to Mach ${formatNumber(mach, 3)}, and Farassat 1A holds only below Mach 1. Check the motion, the unit of length and the speed of sound.`;
}

/** An image keeps pace with its observer only if that moves along the plane. */
function requireAlongMirrors({ translation, symmetry }: MarchingValues): void {
  const crossed = symmetry.find(
    ({ normal }) => Math.abs(dot(normal, translation)) > PARALLEL * norm(translation),
  );
  if (!crossed) return;
  throw new SettingError(
    'translation',
    `Observers can follow only a translation along the symmetry planes, and this one is not along ${crossed.name}. Change it, or leave them at rest.`,
  );
}

/** Whether the observers see the stored geometry stand still. */
export function isStill({ spin, drift }: Motion): boolean {
  return spin === 0 && norm(drift) === 0;
}

/** Where a stored position has come to, `elapsed` seconds after the first frame. */
export function carried(motion: Motion, position: Vector, elapsed: number): Vector {
  const { spin, axis, centre, drift } = motion;
  const sideways = cross(axis, subtract(position, centre));
  const swung = addScaled(position, sideways, Math.sin(spin * elapsed));
  const turned = addScaled(swung, cross(axis, sideways), 1 - Math.cos(spin * elapsed));
  return addScaled(turned, drift, elapsed);
}

/** The highest speed through the air that a stored position reaches in a revolution. */
export function topSpeed({ spin, axis, centre, flight }: Motion, position: Vector): number {
  const around = Math.abs(spin) * norm(cross(axis, subtract(position, centre)));
  return Math.hypot(dot(flight, axis), norm(cross(flight, axis)) + around);
}

export function motionFacts(values: MarchingValues, perFrame: boolean, start: number): Fact[] {
  const { rotationRpm, rotationAxis, rotationCentre, translation, observersFollow } = values;
  const spell = (vector: Vector): string => `(${vector.map((x) => formatNumber(x)).join(', ')})`;
  const parts = [
    perFrame && 'as stored for each frame',
    rotationRpm !== 0 &&
      `${formatNumber(rotationRpm, 6)} rpm about ${spell(rotationAxis)} through ${spell(rotationCentre)} m`,
    norm(translation) > 0 &&
      `${spell(translation)} m/s, with the observers ${observersFollow ? 'following' : 'at rest'}`,
    statesMotion(values) && `from the stored place at ${formatNumber(start, 6)} s`,
  ].filter(Boolean);
  return parts.length > 0 ? [{ label: 'Motion', text: parts.join('; ') }] : [];
}
