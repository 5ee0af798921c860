// Reads what was chosen of a recording, if there is room for it.

import type { Recording } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { formatCount } from '../model/format-number';
import { fileError, isInputError } from '../model/input-error';
import type { Note } from '../model/note';
import { pointCount } from '../model/points';
import { describeBox } from '../sampling/checks';
import type { Selection } from '../sampling/spec';
import { requireRoom } from '../store/room';
import { newGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { importRecording } from './import-recording';
import { restoreDataset } from './restore-dataset';
import type { Found } from './scan-task';
import { piecesHolding, storedBytes } from './summary';
import type { ReadChoice, Summary } from './summary';

export interface Candidate {
  found: Found;
  summary: Summary;
  choice: ReadChoice;
}

/** How the user of the app reads less. The command line names its flags instead. */
const WAYS_OUT =
  'Edit the measurement to read a crop box, a subsample, or fewer frames or variables.';

export async function readChosen(
  job: Job,
  { found, summary, choice }: Candidate,
  handles: Map<string, FileHandle>,
  waysOut = WAYS_OUT,
): Promise<Dataset> {
  const { name } = summary;
  const { saved, points } = found.recording;
  const selection = selectionOf(choice);
  if (saved) {
    if (selection || choice.frames)
      throw fileError(name, 'A result file is read whole.', 'Select from it in a calculation.');
    await requireRoom(job.storage, name, storedBytes(summary), 'Calculate a smaller result.');
    return restoreDataset(job, found, saved, handles);
  }

  checkChoice(summary, choice);
  const group = newGroup('weights');
  try {
    const request = selection && { points, geometry: found.geometry, selection, group };
    const plan = request && (await job.run('planNarrowing', request).catch(blame(name)));
    const kept = pointCount(plan?.points ?? points);
    await requireRoom(job.storage, name, storedBytes(summary, choice, kept), waysOut);

    const recording = summary.isSeries ? found.recording : shortened(found.recording, choice);
    const rest = summary.isSeries ? choice : { ...choice, frames: undefined };
    if (!plan) return await importRecording(job, { ...found, recording }, handles, rest);
    const notes = [...recording.notes, ...selectionNotes(choice, summary.points, kept)];
    const narrowed = {
      ...found,
      recording: { ...recording, points: plan.points, notes },
      geometry: plan.geometry,
      narrowing: plan.narrowing,
    };
    return { ...(await importRecording(job, narrowed, handles, rest)), numbers: plan.chosen };
  } finally {
    await job.storage.remove(group);
  }
}

/** How many points a choice keeps. Throws `InputError` if it has no meaning. */
export async function countPoints(job: Job, found: Found, choice: ReadChoice): Promise<number> {
  const { points } = found.recording;
  const selection = selectionOf(choice);
  if (!selection) return pointCount(points);
  return job.run('countKept', { points, geometry: found.geometry, selection });
}

function checkChoice({ name, variables, frames: all }: Summary, choice: ReadChoice): void {
  const names = variables.map((variable) => variable.name);
  // One that has gone from the files since it was chosen need not cost the others.
  if (names.length > 0 && choice.variables?.every((wanted) => !names.includes(wanted))) {
    const cause = `It has no variable "${choice.variables[0] ?? ''}".`;
    throw fileError(name, cause, `Choose from: ${names.join(', ')}.`);
  }
  if (choice.frames && choice.frames.first >= all) {
    const cause = `It has ${formatCount(Math.ceil(all), 'frame')}, counted from 0.`;
    throw fileError(name, cause, 'Choose an earlier first frame.');
  }
}

function selectionOf({ crop, subsample = 0 }: ReadChoice): Selection | undefined {
  return crop || subsample > 0 ? { crop, subsample } : undefined;
}

function blame(name: string): (error: unknown) => never {
  return (error) => {
    if (isInputError(error)) error.message = `${name}: ${error.message}`;
    throw error;
  };
}

/** A long file can be entered only where one of its pieces starts. */
function shortened(recording: Recording, { frames }: ReadChoice): Recording {
  if (!frames) return recording;
  if (frames.skip > 1) {
    const cause = 'Its frames are not stored one by one, so none can be skipped while reading.';
    throw fileError(recording.name, cause, 'Give only the first frame and the last.');
  }
  const sizes = recording.pieces.map((piece) => piece.frames);
  const { start, end } = piecesHolding(sizes, frames);
  const text =
    `The frames that were asked for lie in ${formatCount(end - start)} of the file's ` +
    `${formatCount(sizes.length, 'section')}, and a section is read whole.`;
  return {
    ...recording,
    pieces: recording.pieces.slice(start, end),
    notes: [...recording.notes, { kind: 'skipped', text }],
  };
}

function selectionNotes({ crop, subsample }: ReadChoice, all: number, kept: number): Note[] {
  const how = [
    crop && `cropped to ${describeBox(crop)}`,
    subsample && `subsampled at level ${subsample}`,
  ];
  const text = `${formatCount(all, 'point')} were read as ${formatCount(kept)}: ${how.filter(Boolean).join(', and ')}.`;
  const notes: Note[] = [{ kind: 'skipped', text }];
  if (subsample) {
    notes.push({
      kind: 'caution',
      text: 'Subsampling while reading averages signals, so it lowers the level of whatever is finer than the merged cells.',
    });
  }
  return notes;
}
