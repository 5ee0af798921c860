import type { Note } from '../../model/note';
import type { Recording } from '../format';
import type { FileSet } from '../source';
import { type Entry, type GeometryReference, parseCase } from './case-file';
import type { LocatedVariable } from './recordings';
import { locateSeries, type Series } from './series';
import { parseStepSets } from './step-sets';

/** A case, or several joined into one, whose files have been found but not read. */
export interface OpenCase {
  path: string;
  geometry: GeometryReference;
  meshes: Series;
  variables: LocatedVariable[];
  /** Those of its first time set, if it has one. */
  times: number[];
  clock: Recording['clock'];
  notes: Note[];
}

export async function openCase(entries: Entry[], path: string, files: FileSet): Promise<OpenCase> {
  const declared = parseCase(entries, path);
  const sets = await parseStepSets(entries, path, files);
  const variables: LocatedVariable[] = [];
  for (const variable of declared.variables) {
    variables.push({ ...variable, series: await locateSeries(variable, sets, path, files) });
  }
  return {
    path,
    geometry: declared.geometry,
    meshes: await locateSeries(declared.geometry, sets, path, files),
    variables,
    times: sets.timeSets.at(0)?.times ?? [],
    clock: 'seconds',
    notes: [...declared.notes, ...sets.notes],
  };
}
