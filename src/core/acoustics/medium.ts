import type { Parameter } from '../analysis/parameter';
import { number } from '../analysis/parameters/kinds';
import { norm } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { InputError } from '../model/input-error';
import { parseNumber, parseNumbers } from '../model/typed-text';

/** The standard atmosphere at sea level, in kg/m³ and m/s. */
export const STANDARD_AIR = { density: 1.225, soundSpeed: 340 };

function parseMach(text: string): Vector {
  const mach = (/[\s,]/.test(text) ? parseNumbers(text, 3) : [parseNumber(text), 0, 0]) as Vector;
  if (norm(mach) < 1) return mach;
  throw new InputError('The stream must be subsonic. Give its speed over the speed of sound.');
}

const mach: Parameter<Vector> = {
  label: 'Stream, Mach',
  help: 'The uniform stream in which surface and observers stand, as x,y,z over the speed of sound. One number is a stream along x.',
  fallback: '0,0,0',
  control: { kind: 'text' },
  parse: parseMach,
};

export const MEDIUM = {
  mach,
  soundSpeed: number(
    { label: 'Speed of sound', unit: 'm/s', help: 'In the undisturbed fluid.' },
    STANDARD_AIR.soundSpeed,
    { above: 0, most: 1e6 },
  ),
  ambientDensity: number(
    { label: 'Ambient density', unit: 'kg/m³', help: 'Of the undisturbed fluid.' },
    STANDARD_AIR.density,
    { above: 0, most: 1e6 },
  ),
};
