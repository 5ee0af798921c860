import { MEDIUM } from '../acoustics/medium';
import { SettingError } from '../analysis/parameter';
import type { Parameter, ValuesOf } from '../analysis/parameter';
import { VARIABLES } from '../analysis/parameters/input';
import { choice, optional, optionalNumber, position } from '../analysis/parameters/kinds';
import { SELECTION } from '../analysis/parameters/selection';
import { segmentParameters } from '../analysis/segmentation';
import { distance } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { datasetKind } from '../model/dataset';
import { parseNumbers } from '../model/typed-text';
import { FEWEST_POINTS } from './grid';
import type { Placement } from './placement';

type Condition = NonNullable<Parameter['applies']>;

const onMesh: Condition = (_, dataset) => datasetKind(dataset) !== 'channels';
const mayBeLine: Condition = ({ over }, { geometry }) =>
  over !== 'patch' && geometry.positions !== null;
const mayBePatch: Condition = (settings, dataset) =>
  settings.over !== 'line' && !settings.from && !settings.to && onMesh(settings, dataset);
const place = (label: string, help: string, applies: Condition): Parameter<Vector | null> => ({
  ...position({ label, help, applies }),
  unset: 'automatic',
});

export const INPUT = {
  variable: {
    ...VARIABLES.variable,
    label: 'Variable',
    help: 'One scalar, component or magnitude.',
  },
  density: VARIABLES.density,
};

export const PLACE = {
  over: choice(
    {
      label: 'Over',
      help: 'Automatic follows the ends or corners given. With neither, it takes a patch on a surface where one fits, and otherwise a line.',
    },
    { auto: 'Automatic', line: 'A line', patch: 'A plane patch' },
    'auto',
  ),
  from: place('From', 'Where the line starts.', mayBeLine),
  to: place(
    'To',
    'Where the line ends. A wave that runs this way has a positive wavenumber.',
    mayBeLine,
  ),
  corner1: place('Corner 1', 'Where the patch starts.', mayBePatch),
  corner2: place('Corner 2', 'The end of its first side, along which kx is measured.', mayBePatch),
  corner3: place(
    'Corner 3',
    'Any point on the far side of the rectangle. ky points towards it.',
    mayBePatch,
  ),
  through: place(
    'Through',
    'With no ends or corners: a point for the line or patch to pass through, along the stream or else the longest extent.',
    (settings, dataset) => onMesh(settings, dataset) && !settings.from && !settings.corner1,
  ),
};

export const FLUID = {
  soundSpeed: MEDIUM.soundSpeed,
  mach: {
    ...MEDIUM.mach,
    help: 'The stream that carries the sound, as x,y,z over the speed of sound. One number is a stream along x.',
  },
};

export const RESOLUTION = {
  pointSpacing: optionalNumber(
    {
      label: 'Spacing',
      unit: 'm',
      help: 'Between the even points onto which the data is interpolated, or between probes that have no positions.',
    },
    'as the mesh',
    { least: 1e-12, most: 1e12 },
  ),
  counts: optional<number[]>('by the spacing', {
    label: 'Counts',
    help: 'Points along the line, or along and across the patch.',
    fallback: '',
    control: { kind: 'text' },
    parse: (text) =>
      parseNumbers(text, /\d[\s,]+\d/.test(text) ? 2 : 1, { whole: true, least: FEWEST_POINTS }),
  }),
  spaceWindow: choice(
    {
      label: 'Window in space',
      help: 'Hann tells nearer wavenumbers apart, and Blackman–Harris leaks least.',
    },
    { blackman: 'Blackman', 'blackman-harris': 'Blackman–Harris', hann: 'Hann', none: 'None' },
    'blackman',
  ),
  ...segmentParameters('smoothing', 'hann'),
};

export const CHOSEN = { points: SELECTION.points, parts: SELECTION.parts };

export function placementOf(
  values: ValuesOf<typeof PLACE & typeof FLUID & typeof RESOLUTION>,
): Placement {
  function allOrNone<Keys extends ('from' | 'to' | `corner${1 | 2 | 3}`)[]>(
    ...keys: Keys
  ): { [At in keyof Keys]: Vector } | null {
    const given = keys.flatMap((key) => (values[key] ? [values[key]] : []));
    if (given.length === 0) return null;
    const lacking = keys.find((key) => !values[key]);
    if (lacking) throw new SettingError(lacking, `Give "${PLACE[lacking].label}" too, as x,y,z.`);
    if (distance(given[0], given[1]) > 0) return given as { [At in keyof Keys]: Vector };
    throw new SettingError(
      keys[1],
      `"${PLACE[keys[1]].label}" is where "${PLACE[keys[0]].label}" is. Move them apart.`,
    );
  }
  return {
    shape: values.over === 'auto' ? null : values.over,
    ends: allOrNone('from', 'to'),
    corners: allOrNone('corner1', 'corner2', 'corner3'),
    through: values.through,
    stream: values.mach,
    counts: values.counts,
    spacing: values.pointSpacing,
  };
}
