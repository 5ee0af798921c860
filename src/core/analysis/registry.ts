import { testSource } from '../acoustics/exact/test-source';
import { farField } from '../acoustics/far-field/far-field';
import { farFieldMap } from '../acoustics/far-field/far-field-map';
import { rotor } from '../acoustics/rotor/rotor';
import { rotorNoise } from '../acoustics/rotor/rotor-noise';
import { rotorPerformance } from '../acoustics/rotor/rotor-performance';
import { difference } from '../compare/difference';
import { InputError } from '../model/input-error';
import { eigenvalues } from '../modes/eigenvalue-table';
import { spod } from '../modes/spod';
import { waveSplit } from '../wavenumber/wave-split';
import { wavenumber } from '../wavenumber/wavenumber';
import { isWhole } from './calculation';
import type { Calculation, PointCalculation } from './calculation';
import { bandPass } from './functions/band-pass';
import { coherence, coherentPower } from './functions/cross-coherence';
import { coherentField } from './functions/cross-field';
import { crossSpectrum, phase, transfer } from './functions/cross-spectrum';
import { fourier } from './functions/fourier';
import { hotSpots } from './functions/hot-spots';
import { bandStd, bandVariance, psd } from './functions/power';
import { fluctuation, sample } from './functions/signals';
import { mean, std, variance } from './functions/statistics';

export const CALCULATIONS: Calculation[] = [
  psd,
  bandStd,
  bandVariance,
  bandPass,
  fourier,
  mean,
  std,
  variance,
  sample,
  fluctuation,
  coherence,
  coherentPower,
  coherentField,
  phase,
  crossSpectrum,
  transfer,
  spod,
  eigenvalues,
  difference,
  hotSpots,
  wavenumber,
  waveSplit,
  farField,
  farFieldMap,
  testSource,
  rotor,
  rotorPerformance,
  rotorNoise,
];

export function calculationNamed(name: string): Calculation {
  const calculation = CALCULATIONS.find((candidate) => candidate.name === name);
  if (calculation) return calculation;
  const names = CALCULATIONS.map((known) => known.name).join(', ');
  throw new InputError(`There is no function "${name}". Choose from: ${names}.`);
}

export function pointCalculationNamed(name: string): PointCalculation {
  const calculation = calculationNamed(name);
  if (isWhole(calculation)) throw new Error(`${name} does not work point by point.`);
  return calculation;
}
