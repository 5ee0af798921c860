import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { chooseRunLength, rowCount, splitSpan } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { newGroup } from '../store/storage';
import { Q_CRITERION, regionOf, VORTICITY } from './applies';
import type { Derived } from './attach';

/** A task holds three components and four results, in float64: twice the room of a reader's. */
const VALUES_PER_POINT = 14;
/** Enough tasks to share the work and show progress, but not so many that tiles become slivers. */
const TASKS_WANTED = 32;
const FEWEST_FRAMES_PER_TASK = 16;

/** Vorticity and Q for every frame of a velocity. They are stored, and freed, with the dataset. */
export async function deriveVortices(
  job: Job,
  dataset: Dataset,
  source: Variable,
): Promise<Derived> {
  const region = regionOf(dataset);
  if (typeof region === 'string')
    throw new InputError(`Vorticity and Q cannot be derived for ${dataset.name}. ${region}`);
  const { normal } = region;
  const velocity = source.components;
  const { points, blockWidth, encoding } = velocity[0];
  const frames = rowCount(velocity[0]);
  const runLength = Math.min(
    chooseRunLength(blockWidth, VALUES_PER_POINT * points),
    Math.max(FEWEST_FRAMES_PER_TASK, Math.ceil(frames / TASKS_WANTED)),
  );
  const spans = splitSpan({ start: 0, end: frames }, runLength);
  const runs = spans.map(({ start, end }) => ({ name: String(start), rows: end - start }));

  // The weights' group also makes the names unique, should a cancelled attempt have left tiles.
  const group = newGroup('gradient');
  const outputs = ['x', 'y', 'z', 'q'].map((suffix): Matrix => {
    return { group: dataset.group, name: `${group}.${suffix}`, points, blockWidth, encoding, runs };
  });
  try {
    const shares = splitSpan({ start: 0, end: points }, Math.ceil(points / job.workers));
    const fitted = await job.all(
      'fitStencils',
      shares.map((share) => ({ ...region, share, group })),
    );
    const shared = { velocity, outputs, stencils: fitted.flat(), normal };
    await job.all(
      'deriveRun',
      spans.map((rows, at) => ({ ...shared, rows, run: runs[at].name })),
    );
  } finally {
    await job.storage.remove(group);
  }

  const text = normal
    ? `Vorticity and Q come from the gradient of ${source.name} within the plane: only the normal vorticity, and the two-dimensional Q.`
    : `Vorticity and Q come from the least-squares gradient of ${source.name}.`;
  const note: Note = { kind: 'assumed', text };
  return {
    source: source.name,
    vorticity: {
      name: VORTICITY,
      unit: '1/s',
      unitAssumed: false,
      components: outputs.slice(0, 3),
    },
    q: { name: Q_CRITERION, unit: '1/s²', unitAssumed: false, components: outputs.slice(3) },
    note,
  };
}
