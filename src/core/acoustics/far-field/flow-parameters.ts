// What is read from a surface, and how it becomes SI.

import type { Parameter, Settings } from '../../analysis/parameter';
import { VARIABLES } from '../../analysis/parameters/input';
import { choice, list, number, optional, optionalNumber } from '../../analysis/parameters/kinds';
import type { Dataset } from '../../model/dataset';
import { MEDIUM } from '../medium';

function variables(components: number[]): (dataset: Dataset) => { value: string; label: string }[] {
  return (dataset) =>
    dataset.variables
      .filter((variable) => components.includes(variable.components.length))
      .map(({ name }) => ({ value: name, label: name }));
}

const mayBePermeable: Parameter['applies'] = (settings, dataset) =>
  settings.surface !== 'solid' && dataset.variables.length > 1;
const isScaled = (settings: Settings): boolean => settings.inputUnits !== 'si';

export const FLOW = {
  surface: choice(
    {
      label: 'Surface',
      rare: true,
      help: 'A solid one needs only pressure. A permeable one needs velocity too, and takes in the sources that it encloses. By default, one with a velocity is permeable.',
    },
    { auto: 'As the data says', solid: 'Solid', permeable: 'Permeable' },
    'auto',
  ),
  density: {
    ...VARIABLES.density,
    label: 'Density, if kinematic',
    applies: (settings: Settings, dataset: Dataset): boolean =>
      !isScaled(settings) && Boolean(VARIABLES.density.applies?.(settings, dataset)),
  },
};

export const FLUID = {
  mach: MEDIUM.mach,
  soundSpeed: MEDIUM.soundSpeed,
};

export const INPUT = {
  variable: list(
    { label: 'Pressure', help: 'The variable that holds it.' },
    'by its name',
    variables([1]),
  ),
  velocity: list(
    {
      label: 'Velocity',
      help: 'A vector, or its components in the order x, y, z.',
      applies: mayBePermeable,
    },
    'by its name',
    variables([1, 2, 3]),
  ),
  densityVariable: list(
    {
      label: 'Density variable',
      help: 'The total density. Without one it follows the pressure, as in sound.',
      applies: mayBePermeable,
    },
    'by its name',
    variables([1]),
  ),
  ambientDensity: optional('from the data', MEDIUM.ambientDensity),
  ambientPressure: optionalNumber(
    {
      label: 'Ambient pressure',
      unit: 'Pa',
      help: 'What the pressure reads in undisturbed fluid. It matters on a moving surface, where steady loads radiate.',
    },
    'from the data',
  ),
  inputUnits: choice(
    {
      label: 'The data is in',
      help: 'Non-dimensional data has lengths over L, velocities over U, density over ρ, time over L/U, and pressure over ρU² or ½ρU². All settings stay in SI.',
    },
    { si: 'SI units', reference: 'ρ, U, L; p / ρU²', coefficient: 'ρ, U, L; p / ½ρU²' },
    'si',
  ),
  unitLength: number(
    {
      label: 'Its length, L',
      unit: 'm',
      help: 'What a length of 1 stands for.',
      applies: isScaled,
    },
    1,
    { least: 1e-12, most: 1e12 },
  ),
  unitSpeed: optionalNumber(
    {
      label: 'Its speed, U',
      unit: 'm/s',
      help: 'What a velocity of 1 stands for.',
      applies: isScaled,
    },
    'that of sound',
    { least: 1e-12, most: 1e12 },
  ),
  unitDensity: optionalNumber(
    {
      label: 'Its density, ρ',
      unit: 'kg/m³',
      help: 'What a density of 1 stands for.',
      applies: isScaled,
    },
    'the ambient',
    { least: 1e-12, most: 1e12 },
  ),
};
