// Which elements a calculation reads.

import type { Dataset } from '../../model/dataset';
import { InputError } from '../../model/input-error';
import { pointCount } from '../../model/points';
import { parseNumber } from '../../model/typed-text';
import { holdsWavenumbers } from '../../model/waves';
import { parseContour } from '../../sampling/contour';
import { MOST_SUBSAMPLE } from '../../sampling/spec';
import type { Condition } from '../parameter';
import { box, list, number, optional, toggle, vector } from './kinds';

const hasPositions: Condition = (_, dataset) =>
  dataset.geometry.positions !== null && !holdsWavenumbers(dataset);
const hasContour: Condition = (settings) => settings.contour !== '';
const isShell: Condition = (settings) => settings.contour !== '' && settings.shell === 'true';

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
    { whole: true, least: 0, most: MOST_SUBSAMPLE },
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
