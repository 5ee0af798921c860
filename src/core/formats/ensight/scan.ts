import { fileError, type InputError, isInputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { clamp } from '../../model/numbers';
import type { Scan } from '../format';
import { fileName, type FileSet, type SourceFile } from '../source';
import { decode } from '../text/encoding';
import { openEach } from '../text/open';
import { type Entry, parseEntries } from './case-file';
import { type CaseGeometry, loadGeometry } from './case-geometry';
import { findCaseSeries } from './join-cases';
import { openCase, type OpenCase } from './open-case';
import type { EnsightLayout, EnsightStep } from './read';
import { buildRecordings, type EnsightRecording, type LocatedVariable } from './recordings';
import { findCompanions } from './references';
import { missingFileError } from './span';
import { withoutUnfinished } from './unfinished';

const MAX_CASE_BYTES = 64 << 20;
const [MIN_NODE_LIMIT, MAX_NODE_LIMIT] = [1_000_000, 50_000_000];

export async function scanCases(
  cases: SourceFile[],
  files: FileSet,
): Promise<Scan<EnsightLayout, EnsightStep>> {
  const paths = [...files.keys()].sort();
  const companions = new Set<string>();
  const { opened, failures } = await openEach(cases, async (file) => {
    const entries = await readEntries(file);
    for (const path of findCompanions(entries, file.path, paths)) companions.add(path);
    return openCase(entries, file.path, files);
  });

  const recordings: EnsightRecording[] = [];
  const lone = new Set(opened);
  for (const { name, joined, members } of findCaseSeries(opened)) {
    try {
      recordings.push(...(await scanCase(joined, name, files)));
    } catch (error) {
      if (!isInputError(error)) throw error;
      // Numbered cases with no times, which do not fit together, are designs rather than frames.
      if (joined.clock === 'steps') continue;
      failures.push(error.message);
    }
    for (const member of members) lone.delete(member);
  }
  const nameOf = caseNamer([...lone]);
  for (const single of lone) {
    try {
      recordings.push(...(await scanCase(single, nameOf(single), files)));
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
  return parseEntries(decode(await file.read(0, file.size)));
}

/** Names a case by its file without the extension, and with its folder if another has that name. */
function caseNamer(cases: OpenCase[]): (opened: OpenCase) => string {
  const stem = ({ path }: OpenCase): string => path.replace(/(?<=[^/])\.[^./]*$/, '');
  const uses = new Map<string, number>();
  for (const name of cases.map(stem).map(fileName)) uses.set(name, (uses.get(name) ?? 0) + 1);
  return (opened) => {
    const name = fileName(stem(opened));
    return uses.get(name) === 1 ? name : stem(opened);
  };
}

async function scanCase(
  opened: OpenCase,
  name: string,
  files: FileSet,
): Promise<EnsightRecording[]> {
  const { path, meshes, variables, clock } = opened;
  const geometry = await loadGeometry(opened.geometry, meshes, nodeLimit(variables), path, files);
  const { readable, notes } = await checkVariables(variables, geometry, path, files);
  return buildRecordings(name, path, readable, geometry, clock, [...opened.notes, ...notes]);
}

/** A grid with more nodes than its largest variable has bytes is damage, not data. */
function nodeLimit(variables: LocatedVariable[]): number {
  const largest = variables
    .flatMap(({ series }) => series.spans)
    .reduce((most, span) => (span ? Math.max(most, span.end - span.start) : most), 0);
  return clamp(largest, MIN_NODE_LIMIT, MAX_NODE_LIMIT);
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
