// What a calculation reads: which variables, in which units, over which frames.

import type { Dataset } from '../../model/dataset';
import { mayBeKinematic } from '../../model/pressure';
import { scalarsOf } from '../../model/scalar';
import { splitNames } from '../../model/typed-text';
import { holdsWavenumbers } from '../../model/waves';
import type { Option, Settings } from '../parameter';
import { choice, list, number, optionalNumber, toggle } from './kinds';

const hasFrames = (_: Settings, dataset: Dataset): boolean => dataset.time.frames > 1;

function scalarOptions(dataset: Dataset): Option[] {
  return scalarsOf(dataset).map(({ name }) => ({ value: name, label: name }));
}

export const VARIABLES = {
  variable: list(
    {
      label: 'Variables',
      help: 'Scalars, components such as U.x and magnitudes such as U.mag, in the order wanted.',
    },
    'pressure, else the first',
    scalarOptions,
  ),
  density: optionalNumber(
    {
      label: 'Density',
      unit: 'kg/m³',
      help: 'Says that pressure with no stated unit is kinematic, and turns it into Pa.',
      applies: (_, dataset) => dataset.variables.some(mayBeKinematic),
    },
    'none',
    { above: 0 },
  ),
  sourceBand: optionalNumber(
    {
      label: 'Source band',
      unit: 'Hz',
      help: 'For a result with several bands: a frequency in the one to read.',
      applies: (_, dataset) => dataset.bands !== undefined,
    },
    'all',
    { least: 0 },
  ),
};

export const FRAMES = {
  timeStep: optionalNumber(
    {
      label: 'Time step',
      unit: 's',
      help: 'The time between frames, where the files do not give it or give it wrongly.',
      applies: hasFrames,
    },
    'as in the files',
    // Wide enough for any flow, and narrow enough that no frequency overflows or vanishes.
    { least: 1e-30, most: 1e30 },
  ),
  first: number(
    { label: 'First frame', help: 'Frames are numbered from 0.', applies: hasFrames },
    0,
    { whole: true, least: 0 },
  ),
  last: optionalNumber(
    { label: 'Last frame', help: 'The last frame to include.', applies: hasFrames },
    'the last',
    { whole: true, least: 0 },
  ),
  skip: number(
    {
      label: 'Skip',
      help: 'Keeps one frame in this many: 1 keeps all, and 2 every second one.',
      applies: hasFrames,
    },
    1,
    { whole: true, least: 1 },
  ),
  thinning: choice(
    {
      label: 'When skipping',
      help: 'Picking frames aliases. A low-pass first prevents that; averaging over each interval lessens it.',
      applies: (settings) => Number(settings.skip) > 1,
    },
    { pick: 'Pick frames', 'low-pass': 'Low-pass first', average: 'Average intervals' },
    'pick',
  ),
  derivative: toggle(
    {
      label: 'Add d/dt',
      help: 'Adds the time derivative of each variable, such as dp/dt, as one more variable.',
      applies: hasFrames,
    },
    false,
  ),
};

export const LENGTH = 'length';
export const TIME = 'time';

const isDimensionless = (settings: Settings): boolean => settings.dimensionless !== '';

const scalesVariables = (settings: Settings): boolean =>
  splitNames(settings.dimensionless).some((name) => name !== LENGTH && name !== TIME);

export const UNITS = {
  dimensionless: list(
    {
      label: 'Dimensionless',
      help: 'What to give without dimension: length, time (and so Strouhal number), and any variables (pressure as Cp). Settings stay in SI.',
    },
    'all in SI',
    (dataset) => [
      ...(holdsWavenumbers(dataset) ? [] : [{ value: LENGTH, label: 'Length' }]),
      { value: TIME, label: 'Time, frequency' },
      ...scalarOptions(dataset).filter(({ value }) => value !== LENGTH && value !== TIME),
    ],
  ),
  referenceLength: optionalNumber(
    {
      label: 'Reference length',
      unit: 'm',
      help: 'L, as in St = f L / U.',
      applies: isDimensionless,
    },
    'as in the files',
    { above: 0 },
  ),
  referenceSpeed: optionalNumber(
    {
      label: 'Reference speed',
      unit: 'm/s',
      help: 'U, usually that of the free stream.',
      applies: (settings) => isDimensionless(settings) && settings.dimensionless !== LENGTH,
    },
    'as in the files',
    { above: 0 },
  ),
  referenceDensity: optionalNumber(
    {
      label: 'Reference density',
      unit: 'kg/m³',
      help: 'ρ, as in the dynamic pressure ½ρU².',
      applies: scalesVariables,
    },
    'the density',
    { above: 0 },
  ),
  referencePressure: optionalNumber(
    {
      label: 'Reference pressure',
      unit: 'Pa',
      help: 'p₀, as in Cp = (p − p₀) / ½ρU².',
      applies: scalesVariables,
    },
    '0',
  ),
};
