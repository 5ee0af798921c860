import type { Parameter, Settings, ValuesOf } from '../../analysis/parameter';
import { choice, number, optionalNumber, table, toggle } from '../../analysis/parameters/kinds';
import type { Bounds } from '../../model/typed-text';
import { MEDIUM } from '../medium';
import { DESIGN } from './propeller';
import { readBlade } from './tables/blade-table';
import { readLoads } from './tables/load-table';
import { readPolar } from './tables/polar-table';

const POSITIVE = { least: 1e-9, most: 1e9 };

export const OPERATION = {
  blades: optionalNumber(
    {
      label: 'Blades',
      help: 'How many, all alike and evenly spaced. A blade of your own needs it.',
    },
    `built in: ${DESIGN.blades}`,
    { whole: true, least: 1, most: 200 },
  ),
  rpm: optionalNumber(
    { label: 'Shaft speed', unit: 'rpm', help: 'A blade of your own needs it.' },
    `built in: ${DESIGN.rpm}`,
    { least: 1e-3, most: 1e7 },
  ),
  flightSpeed: optionalNumber(
    {
      label: 'Flight speed',
      unit: 'm/s',
      help: 'Along the shaft, +x, or 0 to hover. A blade of your own needs it.',
    },
    `built in: ${DESIGN.flightSpeed}`,
    { least: 0, most: 1e6 },
  ),
  collective: number(
    { label: 'Collective', unit: '°', help: 'Added to the twist of every station.' },
    0,
    { least: -180, most: 180 },
  ),
};

export const SENSE = {
  sense: choice(
    { label: 'Rotation', help: 'About +x. Right-handed is clockwise as seen from behind.' },
    { right: 'Right-handed', left: 'Left-handed' },
    'right',
  ),
};

export const BLADE = {
  blade: {
    ...table(
      {
        label: 'Blade',
        help: 'A row for each station, under the names radius, chord and twist, and if you have them area or t/c, and dr. Units go in the names: r/R, chord [mm].',
      },
      'r [m], chord [m], twist [deg]\n0.2, 0.12, 35\n0.5, 0.14, 20',
      readBlade,
    ),
    unset: 'built in',
  },
  tipRadius: optionalNumber(
    {
      label: 'Tip radius',
      unit: 'm',
      help: 'Where the blade ends: the R of r/R and c/R. Unset, your last station.',
    },
    'automatic',
    POSITIVE,
  ),
  hubRadius: optionalNumber(
    { label: 'Hub radius', unit: 'm', help: 'Where the blade starts. Unset, your first station.' },
    'automatic',
    { least: 0, most: 1e9 },
  ),
};

export const ELEMENTS = {
  spanWeights: choice(
    {
      label: 'Span weights',
      help: "The length that each station stands for: trapezoids from the first station to the last, halfway to its neighbours and out to hub and tip, or the blade's column dr.",
    },
    { trapezoidal: 'Trapezoidal', midpoint: 'Midpoint', table: "The table's" },
    'trapezoidal',
  ),
  thicknessRatio: number(
    { label: 'Thickness ratio', help: 'Over the chord, for a blade with no area or thickness.' },
    0.12,
    { least: 0, most: 1 },
  ),
};

const isModel = ({ airfoil }: Settings): boolean => airfoil === 'xrotor';
const isSolved = (settings: Settings): boolean => !settings.loads;

export const LOADS = {
  loads: table(
    {
      label: 'Loads',
      help: 'In place of an airfoil: Np and Tp on one blade in N/m, by station or radius. A column azimuth makes them unsteady, and a column rpm chooses the rows.',
    },
    'r [m], Np [N/m], Tp [N/m]\n0.2, 110, 60\n0.5, 640, 210',
    readLoads,
  ),
};

export const AIRFOIL = {
  airfoil: choice(
    { label: 'Airfoil', help: 'Where blade-element momentum takes lift and drag from.' },
    { polar: 'A polar', xrotor: 'XROTOR model' },
    'polar',
  ),
  polar: table(
    {
      label: 'Polar',
      help: 'Rows of alpha, cl and cd under those names, or a polar as XFOIL saves it.',
      applies: (settings) => !isModel(settings),
    },
    'alpha [deg], cl, cd\n0, 0.31, 0.008\n4, 0.73, 0.009',
    readPolar,
  ),
  addedDrag: number(
    {
      label: 'Added drag',
      rare: true,
      help: 'Added to cd at every angle, as for roughness.',
      applies: isSolved,
    },
    0,
    { least: 0, most: 10 },
  ),
  hoverSwirl: toggle(
    {
      label: 'Swirl in hover',
      rare: true,
      help: 'With it, hover is the limit of slow flight. CCBlade drops it, and finds more thrust.',
      applies: isSolved,
    },
    true,
  ),
};

function constant(
  label: string,
  help: string,
  fallback: number,
  bounds: Bounds = POSITIVE,
  unit?: string,
): Parameter<number> {
  return number({ label, help, unit, applies: isModel }, fallback, bounds);
}

const SMALL = { least: -100, most: 100 };
const NOT_NEGATIVE = { least: 0, most: 100 };

export const MODEL = {
  zeroLift: constant('Zero-lift angle', 'The angle of attack with no lift.', 0, SMALL, '°'),
  liftSlope: constant('Lift slope', 'Before stall, at Mach 0.', 6.28, POSITIVE, '1/rad'),
  stallSlope: constant('Slope in stall', 'The lift slope after stall.', 0.1, SMALL, '1/rad'),
  stallWidth: constant('Stall width', 'The range of cl over which stall sets in.', 0.1),
  clMax: constant('Greatest cl', 'Where it stalls.', 1.5, SMALL),
  clMin: constant('Least cl', 'Where it stalls at negative angles.', -0.5, SMALL),
  cdMin: constant('Least cd', 'At the reference Reynolds number.', 0.013, NOT_NEGATIVE),
  clAtCdMin: constant('cl at least cd', 'The lift at which drag is least.', 0.5, SMALL),
  dragRise: constant('Drag rise', 'Of cd with the square of cl from there.', 0.004, NOT_NEGATIVE),
  reynolds: constant('Reynolds number', 'At which the drag is as given.', 2e5),
  reynoldsPower: constant('Reynolds power', 'Drag goes as this power of it.', -0.4, SMALL),
  criticalMach: constant('Critical Mach', 'Where drag starts to diverge.', 0.8),
  viscosity: constant('Viscosity', 'Dynamic, of the fluid.', 1.78e-5, POSITIVE, 'Pa s'),
};

export const AIR = { soundSpeed: MEDIUM.soundSpeed, ambientDensity: MEDIUM.ambientDensity };

export const ROTOR = {
  ...OPERATION,
  ...SENSE,
  ...BLADE,
  ...ELEMENTS,
  ...LOADS,
  ...AIRFOIL,
  ...MODEL,
  ...AIR,
};

export type RotorValues = ValuesOf<typeof ROTOR>;
