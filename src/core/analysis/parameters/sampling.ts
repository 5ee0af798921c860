// Where a calculation reads and writes: the selection, and the output points.

import { datasetKind } from '../../model/dataset';
import type { Dataset } from '../../model/dataset';
import { InputError } from '../../model/input-error';
import { shapeDimension } from '../../model/mesh';
import { pointCount } from '../../model/points';
import { holdsWavenumbers } from '../../model/waves';
import { parseContour } from '../../sampling/contour';
import type { Parameter, Settings } from '../parameter';
import {
  box,
  choice,
  list,
  number,
  optional,
  parseNumber,
  parseNumbers,
  position,
  splitNames,
  toggle,
  vector,
} from './kinds';

type Condition = NonNullable<Parameter['applies']>;

const hasPositions: Condition = (_, dataset) =>
  dataset.geometry.positions !== null && !holdsWavenumbers(dataset);
const hasContour: Condition = (settings) => settings.contour !== '';
const isShell: Condition = (settings) => settings.contour !== '' && settings.shell === 'true';

/** Whether what is selected is faces rather than cells, which decides how rakes are placed. */
export function selectsSurface(settings: Settings, dataset: Dataset): boolean {
  const names = splitNames(settings.parts ?? '');
  const { mesh } = dataset.points;
  const parts = mesh?.parts.filter(({ name }) => names.includes(name)) ?? [];
  if (!mesh || parts.length === 0) return datasetKind(dataset) === 'surface';
  return !parts.some(({ firstCell, cells }) =>
    mesh.shapes.subarray(firstCell, firstCell + cells).some((shape) => shapeDimension(shape) === 3),
  );
}

function when(ground: 'surface' | 'volume' | 'either', ...kinds: string[]): Condition {
  return (settings, dataset) =>
    kinds.includes(settings.sampling) &&
    (ground === 'either' || selectsSurface(settings, dataset) === (ground === 'surface'));
}

/** "0,17,20-29", in the numbering of the files, as indices into the dataset's points. */
function parsePoints(text: string, dataset: Dataset): number[] {
  const count = pointCount(dataset.points);
  const indices = dataset.numbers && new Map(Array.from(dataset.numbers, (n, index) => [n, index]));
  const chosen = new Set<number>();
  for (const item of text.split(',')) {
    const ends = item.trim().split(/(?<=\d)\s*-(.*)/s, 2);
    const first = parseNumber(ends[0], { whole: true, least: 0 });
    const last = parseNumber(ends[1] ?? ends[0], { whole: true, least: first });
    for (let point = first; point <= last; point++) {
      const index = indices ? indices.get(point) : point;
      if (index === undefined || index >= count) {
        const known = indices ? 'It holds a selection.' : `Its points are 0 to ${count - 1}.`;
        throw new InputError(`${dataset.name} has no point ${point}. ${known}`);
      }
      chosen.add(index);
    }
  }
  return [...chosen];
}

export const SELECTION = {
  points: optional('all', {
    label: 'Points',
    help: 'Point numbers from 0, in the order of the file, and ranges of them: 0,17,20-29.',
    fallback: '',
    control: { kind: 'text' },
    parse: parsePoints,
  }),
  parts: list(
    {
      label: 'Parts',
      help: 'The named parts of the mesh to keep.',
      applies: (_, dataset) => dataset.points.mesh !== undefined,
    },
    'all',
    (dataset) =>
      [...new Set(dataset.points.mesh?.parts.map(({ name }) => name))].map((name) => ({
        value: name,
        label: name,
      })),
  ),
  crop: box(
    {
      label: 'Crop box',
      help: 'Keeps the elements centred in a box, given by two opposite corners: x,y,z,x,y,z.',
      applies: hasPositions,
    },
    'none',
  ),
  subsample: number(
    {
      label: 'Subsample',
      help: 'At level s, neighbours merge into cells 2^s times coarser, weighted by area or volume.',
      applies: (_, dataset) => dataset.points.mesh !== undefined,
    },
    0,
    { whole: true, least: 0, most: 10 },
  ),
};

export const TRANSDUCER = {
  contour: optional('none', {
    label: 'Contour',
    unit: 'm',
    help: 'Selects what lies in a prism swept from this flat, convex outline: x,y,z;x,y,z;... or a Tecplot file of points.',
    fallback: '',
    control: { kind: 'contour' },
    parse: parseContour,
    applies: hasPositions,
  }),
  sweepAxis: vector(
    { label: 'Axis', help: 'The direction in which the contour is swept.', applies: hasContour },
    '0,1,0',
  ),
  sweepLength: number(
    { label: 'Length', unit: 'm', help: 'How far it is swept.', applies: hasContour },
    0.2,
    { above: 0 },
  ),
  sweepFactor: number(
    {
      label: 'Taper factor',
      help: 'Its size at the far end, over its size at the near end.',
      applies: hasContour,
    },
    1,
    { least: 0 },
  ),
  shell: toggle(
    {
      label: 'Shell only',
      help: "Keeps only the elements on the prism's boundary.",
      applies: hasContour,
    },
    false,
  ),
  startDisc: toggle(
    { label: 'Near end', help: 'Closes the shell at the contour.', applies: isShell },
    true,
  ),
  endDisc: toggle(
    { label: 'Far end', help: 'Closes the shell at its far end.', applies: isShell },
    true,
  ),
  spacing: vector(
    {
      label: 'Least spacing',
      unit: 'm',
      help: 'Thins the elements to at least this far apart in x, y and z.',
      applies: hasContour,
    },
    '0,0,0',
    { least: 0 },
  ),
};

function corner(index: number, help: string): ReturnType<typeof position> {
  return position({
    label: `Corner ${index}`,
    help,
    applies: when('surface', 'grid', 'line', 'profile'),
  });
}

const counts: Parameter<number[] | null> = optional('20 each way', {
  label: 'Counts',
  help: 'Points along x, y and z in a volume; along the edges 1-2 and 2-3 on a surface.',
  fallback: '',
  control: { kind: 'text' },
  parse: (text) =>
    parseNumbers(text, text.trim().split(/\s*,\s*|\s+/).length, { whole: true, least: 1 }),
  applies: when('either', 'grid'),
});

export const OUTPUT_POINTS = {
  sampling: choice(
    {
      label: 'Output at',
      help: 'Every selected element, a rake of evenly spaced points, a profile with a point for each element crossed, or one probe that averages the selection.',
    },
    {
      field: 'Every point',
      grid: 'Grid rake',
      line: 'Line rake',
      profile: 'Profile',
      probe: 'One probe',
    },
    'field',
  ),
  box: box(
    {
      label: 'Box',
      help: 'Two opposite corners of the grid: x,y,z,x,y,z.',
      applies: when('volume', 'grid'),
    },
    'the bounding box',
  ),
  from: position({
    label: 'From',
    help: 'Where the line starts.',
    applies: when('volume', 'line', 'profile'),
  }),
  to: position({
    label: 'To',
    help: 'Where the line ends.',
    applies: when('volume', 'line', 'profile'),
  }),
  corner1: corner(
    1,
    'Three corners span a parallelogram, whose points are projected onto the surface.',
  ),
  corner2: corner(
    2,
    'The corner between the other two. For a profile, the three give the cutting plane.',
  ),
  corner3: corner(3, 'The corner opposite the first. A line rake runs from corner 1 to here.'),
  counts,
  count: number(
    {
      label: 'Count',
      help: 'Points along the line, both ends included.',
      applies: when('either', 'line'),
    },
    50,
    { whole: true, least: 1 },
  ),
  radius: number(
    {
      label: 'Probe radius',
      unit: 'm',
      help: 'Each rake point averages the elements centred within this. At 0 it takes the nearest.',
      applies: when('either', 'grid', 'line'),
    },
    0,
    { least: 0 },
  ),
};

/** Whether any output point is an average over several elements. A profile interpolates instead. */
export function averagesPoints({ sampling, radius, subsample }: Settings): boolean {
  if (sampling === 'profile') return false;
  return (
    sampling === 'probe' || Number(subsample) > 0 || (sampling !== 'field' && Number(radius) > 0)
  );
}

/** For the functions whose result is a power, or follows from one. */
export const POINT_AVERAGE = {
  average: choice(
    {
      label: 'Average',
      help: 'Averaging powers keeps the level of the points. Averaging their signals first lets them cancel, as on a large microphone.',
      applies: averagesPoints,
    },
    { powers: 'Powers', signals: 'Signals' },
    'powers',
  ),
};
