import { toSI } from '../../model/units';
import { means, parseLabel } from '../table/names';
import type { Axis, FunctionHeader } from './header';

/** From dataset 164: a file's lengths and forces are divided by these to give SI. */
export interface UnitSystem {
  length: number;
  force: number;
}

interface Quantity {
  name: string;
  unit: string;
  /** What the written values are multiplied by to be in `unit`. */
  scale: number;
}

const GENERAL = 1;
const TIME = 17;
const FREQUENCY = 18;

/** By the format's code: name, SI unit, and the powers of length and force in it. */
const QUANTITIES: Record<number, [name: string, unit?: string, length?: number, force?: number]> = {
  2: ['Stress', 'Pa', -2, 1],
  3: ['Strain'],
  5: ['Temperature'],
  8: ['Displacement', 'm', 1, 0],
  9: ['Force', 'N', 0, 1],
  11: ['Velocity', 'm/s', 1, 0],
  12: ['Acceleration', 'm/s²', 1, 0],
  13: ['Force', 'N', 0, 1],
  15: ['Pressure', 'Pa', -2, 1],
  21: ['Pressure', 'Pa', -2, 1],
};

const SPECTRA: Record<number, string> = {
  2: 'an auto spectrum',
  3: 'a cross spectrum',
  4: 'a frequency response function',
  6: 'a coherence',
  9: 'a power spectral density',
  10: 'an energy spectral density',
  12: 'a spectrum',
  24: 'a shock response spectrum',
};

/** What a record holds, in words, if it is not a signal over time. */
export function otherThanSignal(header: FunctionHeader): string | undefined {
  const { functionType, abscissa } = header;
  if (functionType in SPECTRA) return `${SPECTRA[functionType]} over frequency`;
  const inHertz = toSI(abscissa.unit).unit === 'Hz' || means(abscissa.label, 'frequency');
  const inSeconds = toSI(abscissa.unit).unit === 's';
  if (inHertz || (abscissa.quantity === FREQUENCY && !inSeconds)) {
    return 'a spectrum over frequency';
  }
  if (header.isComplex) return 'a function with complex values';
  if (functionType > 1) return `a function of type ${functionType}`;
  const isTime = inSeconds || abscissa.quantity === TIME || means(abscissa.label, 'time');
  const isUnmarked = abscissa.quantity <= GENERAL && !abscissa.unit && functionType === 1;
  if (isTime || isUnmarked) return undefined;
  return `a function of ${abscissa.label || abscissa.unit || 'something other than time'}`;
}

/** Seconds in the abscissa's unit. */
export function timeScale({ unit, label }: Axis): number {
  const conversion = toSI(unit || parseLabel(label).unit);
  return conversion.unit === 's' ? conversion.scale : 1;
}

/** A unit that the axis names comes first. Without one, the file's unit system applies. */
export function quantityOf(axis: Axis, system: UnitSystem | undefined): Quantity {
  const [kind, siUnit = '', length = 0, force = 0] = QUANTITIES[axis.quantity] ?? [];
  const label = parseLabel(axis.label);
  const name = kind ?? label.name;
  const written = axis.unit || label.unit;
  if (written) {
    const isGravity = /^g'?s?$/i.test(written);
    return { name, unit: isGravity ? 'g' : written, scale: 1 };
  }
  if (!system) return { name, unit: '', scale: 1 };
  if (siUnit) {
    return { name, unit: siUnit, scale: system.length ** -length * system.force ** -force };
  }
  const [lengths = 0, forces = 0] = axis.quantity === GENERAL ? axis.powers : [];
  return { name, unit: '', scale: system.length ** -lengths * system.force ** -forces };
}
