import type { Parameter, ValuesOf } from '../../analysis/parameter';
import {
  choice,
  number,
  optional,
  optionalNumber,
  position,
  table,
  vector,
} from '../../analysis/parameters/kinds';
import { parseNumbers } from '../../model/typed-text';
import { MOST_OBSERVERS, parseObservers } from './list';

function when(...layouts: string[]): NonNullable<Parameter['applies']> {
  return ({ observers, layout }) => !observers && (!layouts.length || layouts.includes(layout));
}

/** One number stands for both. */
function parsePair(text: string, bounds: Parameters<typeof parseNumbers>[2]): number[] {
  const numbers = parseNumbers(text, /[\s,]/.test(text.trim()) ? 2 : 1, bounds);
  return [numbers[0], numbers[numbers.length - 1]];
}

export const OBSERVERS = {
  observers: {
    ...table(
      {
        label: 'Observers',
        unit: 'm',
        help: 'x,y,z of each observer, with a name if you like, or a file of them. Without a list they are laid out around the source.',
      },
      'Name: x, y, z, one to a line.\nLeave it empty for the layout below.',
      parseObservers,
    ),
    unset: 'a layout',
  },
  layout: choice(
    {
      label: 'Layout',
      help: 'A circle gives a directivity plot; a sphere or a plane gives a map of levels.',
      applies: when(),
    },
    { circle: 'Circle', sphere: 'Sphere', plane: 'Plane' },
    'circle',
  ),
  layoutCentre: {
    ...position({
      label: 'Centre',
      rare: true,
      help: "The middle of the layout. Unset, it is the source's, but a plane is set clear of the source.",
      applies: when(),
    }),
    unset: 'automatic',
  },
  layoutRadius: optionalNumber(
    {
      label: 'Radius',
      unit: 'm',
      help: 'Unset, it is a round number of at least ten times the size of the source.',
      applies: when('circle', 'sphere'),
    },
    'automatic',
    { above: 0 },
  ),
  layoutSize: optional('automatic', {
    label: 'Size',
    unit: 'm',
    help: 'The length of both sides of the plane, or of each: 20 or 20,10.',
    fallback: '',
    control: { kind: 'text' },
    parse: (text) => parsePair(text, { above: 0 }),
    applies: when('plane'),
  }),
  layoutAxis: optional(
    'automatic',
    vector(
      {
        label: 'Axis',
        rare: true,
        help: 'The normal of the circle or plane, or the pole of the sphere. Unset, it is z, or the span of a 2D flow.',
        applies: when(),
      },
      '',
    ),
  ),
  observerCount: number(
    {
      label: 'Count',
      help: "Observers round the circle, or round the sphere's equator.",
      applies: when('circle', 'sphere'),
    },
    36,
    { whole: true, least: 1, most: 3600 },
  ),
  observerCounts: {
    label: 'Counts',
    help: 'Observers along both sides of the plane, or along each: 21 or 41,21.',
    fallback: '21',
    control: { kind: 'text' },
    parse: (text) => parsePair(text, { whole: true, least: 2, most: MOST_OBSERVERS }),
    applies: when('plane'),
  } as Parameter<number[]>,
  firstAngle: number(
    {
      label: 'First angle',
      rare: true,
      unit: '°',
      help: 'Angles run right-handed about the axis, from x, or from y if the axis is x.',
      applies: when('circle'),
    },
    0,
    { least: -360, most: 360 },
  ),
};

export type ObserverValues = ValuesOf<typeof OBSERVERS>;
