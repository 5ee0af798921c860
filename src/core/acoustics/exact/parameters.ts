import { choice, number, vector } from '../../analysis/parameters/kinds';

export const SOURCE = {
  pole: choice(
    {
      label: 'Source',
      help: 'The dipole points along y, and the quadrupole is a lateral one in x and y.',
    },
    { monopole: 'Monopole', dipole: 'Dipole', quadrupole: 'Quadrupole' },
    'monopole',
  ),
  tone: number({ label: 'Frequency', unit: 'Hz', help: 'Of its one tone.' }, 170, {
    least: 1e-6,
    most: 1e9,
  }),
  strength: number(
    {
      label: 'Strength',
      help: "A monopole's volume flow in m³/s, times a metre for each further order. Keep it small: the FW-H terms are not linear.",
    },
    0.01,
    { above: 0, most: 1e6 },
  ),
  sourcePosition: vector(
    { label: 'Position', unit: 'm', help: 'From the middle of the surface: x,y,z.' },
    '0.1,-0.05,0.15',
  ),
  dimensions: choice(
    { label: 'Dimensions', help: 'In 2D the source is a line along z.' },
    { 3: '3D', 2: '2D' } as Record<'2' | '3', string>,
    '3',
  ),
};

export const SURFACE = {
  enclosure: choice(
    {
      label: 'Sampled on',
      help: 'A box is closed, and so exact but for its panels. Planes either side in y are open, and show the error of that.',
    },
    { box: 'A box', planes: 'Two planes' },
    'box',
  ),
  gap: number({ label: 'Size', unit: 'm', help: 'The distance between opposite sides.' }, 2, {
    least: 1e-9,
    most: 1e9,
  }),
  planeWidth: number(
    {
      label: 'Width',
      unit: 'm',
      help: 'Across each plane.',
      applies: ({ enclosure }) => enclosure === 'planes',
    },
    16,
    { least: 1e-9, most: 1e9 },
  ),
  panels: number(
    {
      label: 'Panels',
      help: 'How many panels span the size. Twice as many give a quarter of the error.',
    },
    20,
    { whole: true, least: 1, most: 1000 },
  ),
  periods: number({ label: 'Periods', help: 'The length of the record.' }, 8, {
    whole: true,
    least: 1,
    most: 1000,
  }),
  periodFrames: number({ label: 'Frames a period', help: 'The time domain needs about 32.' }, 32, {
    whole: true,
    least: 3,
    most: 1000,
  }),
};
