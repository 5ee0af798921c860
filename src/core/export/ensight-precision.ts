import type { Job } from '../jobs/pool';
import type { Note } from '../model/note';
import { blockIndices } from '../store/matrix';
import type { Fields } from './fields';

/** Of the mesh's extent. A small cell is seldom smaller than a few times this. */
const NODE_TOLERANCE = 1e-5;
/** Of the time step. */
const TIME_TOLERANCE = 0.05;

/** Says what suffers from EnSight's single precision, if anything does. */
export async function precisionNotes(job: Job, fields: Fields): Promise<Note[]> {
  const { arrays, mesh, frames, times } = fields;
  const losses = new Set<string>();
  for (const { variable, components } of frames > 1 ? arrays : []) {
    const requests = components.flatMap((matrix) =>
      blockIndices(matrix).map((block) => ({ matrix, block })),
    );
    const lost = await Promise.all(requests.map((request) => job.run('losesSignal', request)));
    if (lost.includes(true)) losses.add(`the fluctuation of ${variable}`);
  }
  if (worstRounding(mesh.nodes) > NODE_TOLERANCE * extent(mesh.nodes)) losses.add('the positions');
  const moments = Float64Array.from(times ?? [], Number);
  if (worstRounding(moments) > TIME_TOLERANCE * (moments[1] - moments[0])) losses.add('the times');
  if (losses.size === 0) return [];
  const text =
    `EnSight has only single precision, which coarsens ${[...losses].join(' and ')}. ` +
    'VTK (.pvd) keeps the digits.';
  return [{ kind: 'caution', text }];
}

function worstRounding(values: Float64Array): number {
  return values.reduce((worst, value) => Math.max(worst, Math.abs(Math.fround(value) - value)), 0);
}

/** The furthest that any node lies from the first, along an axis; endless for a single place. */
function extent(nodes: Float64Array): number {
  const reach = nodes.reduce(
    (most, value, at) => Math.max(most, Math.abs(value - nodes[at % 3])),
    0,
  );
  return reach || Infinity;
}
