import { fileError } from '../../model/input-error';
import { resolvePath } from '../references';
import type { FileSet } from '../source';
import { CASE_REMEDY, type Reference } from './case-file';
import { fillWildcards } from './references';
import type { Span } from './span';
import { indexSteps } from './step-index';
import type { MultiStepFiles, StepSets, TimeSet } from './step-sets';

/** Where each step of the geometry, or of one variable, lies among the user's files. */
export interface Series {
  /** Undefined for something that does not change. */
  timeSet?: Pick<TimeSet, 'id' | 'times'>;
  /** One for each step; undefined where its file is missing or empty. */
  spans: (Span | undefined)[];
  /** The file that should hold the first step, to name if none is found. */
  firstPath: string;
}

export async function locateSeries(
  reference: Reference,
  sets: StepSets,
  casePath: string,
  files: FileSet,
): Promise<Series> {
  const { pattern } = reference;
  const pathOf = (number: number): string => resolvePath(casePath, fillWildcards(pattern, number));
  const findSet = <Set extends { id: number }>(list: Set[], kind: string, id?: number): Set => {
    const set = id === undefined ? list[0] : list.find((set) => set.id === id);
    if (set) return set;
    const cause = `${pattern} needs ${kind} set ${id ?? 1}, which is not defined.`;
    throw fileError(casePath, cause, CASE_REMEDY);
  };

  // Some writers give a file set's number to files that hold one step each, and define no such set.
  if (reference.fileSet !== undefined && sets.fileSets.length > 0) {
    const timeSet = findSet(sets.timeSets, 'time', reference.timeSet);
    const fileSet = findSet(sets.fileSets, 'file', reference.fileSet);
    const spans = await indexFileSet(fileSet, timeSet.times.length, pathOf, files);
    return { timeSet, spans, firstPath: pathOf(fileSet.files[0]?.index ?? 0) };
  }
  if (pattern.includes('*')) {
    const timeSet = findSet(sets.timeSets, 'time', reference.timeSet);
    const paths = timeSet.fileNumbers.map(pathOf);
    return { timeSet, spans: paths.map((path) => wholeFile(path, files)), firstPath: paths[0] };
  }
  const path = resolvePath(casePath, pattern);
  const timeSet = sets.timeSets.find(
    ({ id, times }) => id === reference.timeSet && times.length === 1,
  );
  return { timeSet, spans: [wholeFile(path, files)], firstPath: path };
}

function wholeFile(path: string, files: FileSet): Span | undefined {
  const size = files.get(path)?.size;
  return size ? { path, start: 0, end: size } : undefined;
}

async function indexFileSet(
  fileSet: MultiStepFiles,
  steps: number,
  pathOf: (index: number) => string,
  files: FileSet,
): Promise<Series['spans']> {
  const spans: Series['spans'] = [];
  for (const member of fileSet.files) {
    const expected = Math.min(member.steps, steps - spans.length);
    const file = files.get(pathOf(member.index));
    const found = file ? await indexSteps(file, expected) : [];
    for (let step = 0; step < expected; step++) spans.push(found[step]);
  }
  return Array.from({ length: steps }, (_, step) => spans[step]);
}
