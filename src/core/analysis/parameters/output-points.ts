// Where a calculation gives its result: at every element, or on a rake, a profile or a probe.

import { datasetKind } from '../../model/dataset';
import type { Dataset } from '../../model/dataset';
import { shapeDimension } from '../../model/mesh';
import { parseNumbers, splitNames } from '../../model/typed-text';
import type { Condition, Parameter, Settings } from '../parameter';
import { box, choice, number, optional, position } from './kinds';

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
