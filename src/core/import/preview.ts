import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { newGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { readChosen } from './read-chosen';
import type { Candidate } from './read-chosen';
import { storedBytes } from './summary';

/** Anything smaller is whole before a first picture could be drawn. */
const FEWEST_BYTES = 5e7;

/** Something to look at while a large mesh dataset is read: one frame of a series, or else its mesh. */
export async function previewOf(
  job: Job,
  candidate: Candidate,
  handles: Map<string, FileHandle>,
): Promise<Dataset | null> {
  const { found, summary, choice } = candidate;
  const { points } = found.recording;
  const { name, format, isSeries } = summary;
  if (!points.mesh || storedBytes(summary, choice) < FEWEST_BYTES) return null;
  if (!isSeries) {
    const time = { frames: 0, start: 0, step: null };
    const group = newGroup('preview');
    return {
      name,
      group,
      format,
      points,
      geometry: found.geometry,
      variables: [],
      time,
      notes: [],
    };
  }
  // From the middle, because a run's first frames may be a uniform guess.
  const { first, last } = choice.frames ?? { first: 0, last: summary.frames - 1 };
  const middle = (first + last) >> 1;
  const frames = { first: middle, last: middle, skip: 1 };
  try {
    return {
      ...(await readChosen(job, { ...candidate, choice: { ...choice, frames } }, handles)),
      name,
    };
  } catch (error) {
    // Reading the whole will meet the same fault, and say so.
    if (isInputError(error)) return null;
    throw error;
  }
}
