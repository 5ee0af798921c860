import { fileError, type InputError, isInputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Scan } from '../format';
import { fileName, type FileSet, type SourceFile } from '../source';
import { type Entry, parseCase, parseEntries } from './case-file';
import { type CaseGeometry, loadGeometry } from './case-geometry';
import type { EnsightLayout, EnsightStep } from './read';
import { buildRecordings, type EnsightRecording, type LocatedVariable } from './recordings';
import { findCompanions } from './references';
import { locateSeries } from './series';
import { missingFileError } from './span';
import { parseStepSets } from './step-sets';
import { withoutUnfinished } from './unfinished';

const MAX_CASE_BYTES = 64 << 20;
const [MIN_NODE_LIMIT, MAX_NODE_LIMIT] = [1_000_000, 50_000_000];

export async function scanCases(
  cases: SourceFile[],
  files: FileSet,
): Promise<Scan<EnsightLayout, EnsightStep>> {
  const recordings: EnsightRecording[] = [];
  const companions = new Set<string>();
  const failures: string[] = [];
  for (const file of cases) {
    try {
      const entries = await readEntries(file);
      for (const path of findCompanions(entries, file.path, files)) companions.add(path);
      recordings.push(...(await scanCase(entries, caseName(file, cases), file.path, files)));
    } catch (error) {
      if (!isInputError(error)) throw error;
      failures.push(error.message);
    }
  }
  return { recordings, companions: [...companions], failures };
}

async function readEntries(file: SourceFile): Promise<Entry[]> {
  if (file.size > MAX_CASE_BYTES) {
    throw fileError(file.path, 'A case file may be 64 MB at most.', 'Export fewer steps.');
  }
  return parseEntries(new TextDecoder().decode(await file.read(0, file.size)));
}

/** The file's name without its extension, and with its folder if another case has that name. */
function caseName(file: SourceFile, cases: SourceFile[]): string {
  const stem = (path: string): string => path.replace(/(?<=[^/])\.[^./]*$/, '');
  const name = fileName(stem(file.path));
  const shared = cases.some((other) => other !== file && fileName(stem(other.path)) === name);
  return shared ? stem(file.path) : name;
}

async function scanCase(
  entries: Entry[],
  name: string,
  path: string,
  files: FileSet,
): Promise<EnsightRecording[]> {
  const declared = parseCase(entries, path);
  const sets = await parseStepSets(entries, path, files);
  const located: LocatedVariable[] = [];
  for (const variable of declared.variables) {
    located.push({ ...variable, series: await locateSeries(variable, sets, path, files) });
  }
  const meshes = await locateSeries(declared.geometry, sets, path, files);
  const geometry = await loadGeometry(declared.geometry, meshes, nodeLimit(located), path, files);
  const { readable, notes } = await checkVariables(located, geometry, path, files);
  const allNotes = [...declared.notes, ...sets.notes, ...notes];
  return buildRecordings(name, path, readable, geometry, allNotes);
}

/** A grid with more nodes than its largest variable has bytes is damage, not data. */
function nodeLimit(variables: LocatedVariable[]): number {
  const largest = variables
    .flatMap(({ series }) => series.spans)
    .reduce((most, span) => (span ? Math.max(most, span.end - span.start) : most), 0);
  return Math.min(MAX_NODE_LIMIT, Math.max(MIN_NODE_LIMIT, largest));
}

/** Passes over the variables that cannot be read, unless that leaves none. */
async function checkVariables(
  variables: LocatedVariable[],
  geometry: CaseGeometry,
  path: string,
  files: FileSet,
): Promise<{ readable: LocatedVariable[]; notes: Note[] }> {
  const readable: LocatedVariable[] = [];
  const notes: Note[] = [];
  let firstError: InputError | undefined;
  for (const variable of variables) {
    const { name, series, components, location } = variable;
    const { binary, [location]: placement } = geometry;
    try {
      if (!series.spans.some(Boolean)) throw missingFileError(path, series.firstPath);
      if (placement.points === 0) {
        const cause = `${name} is given per element, but the geometry has no elements.`;
        throw fileError(path, cause, 'Export it per node.');
      }
      const spans = await withoutUnfinished(series.spans, components, placement, binary, files);
      readable.push({ ...variable, series: { ...series, spans } });
    } catch (error) {
      if (!isInputError(error)) throw error;
      firstError ??= error;
      notes.push({ kind: 'skipped', text: `Passed over ${name}. ${error.message}` });
    }
  }
  if (readable.length > 0) return { readable, notes };
  const cause = 'It has no scalar, vector or tensor variable per node or per element.';
  throw firstError ?? fileError(path, cause, 'Export the case again with pressure selected.');
}
