// Joins the pairs of files that make up one surface.

import { formatCount } from '../../model/format-number';
import { distinctNotes } from '../../model/note';
import type { Note } from '../../model/note';
import type { Recording } from '../format';
import { fileName, folderOf } from '../source';
import type { FileSet } from '../source';
import { droppedFrameNote } from '../text/frames';
import { joinFacets } from './facets';
import type { Input, NamedSurface } from './input';
import { answersTo, splitProcessor } from './pairs';
import type { Pair } from './pairs';
import { isSameTime } from './read';
import type { CfoamLayout } from './read';
import { suggestListeners, suggestTransducers } from './suggestions';

interface Surface {
  pairs: Pair[];
  input?: Input;
  /** Whether the namelist's listeners hear it. */
  radiates: boolean;
}

const VARIABLES = [
  { name: 'p', unit: 'Pa', components: 1 },
  { name: 'rho', unit: 'kg/m³', components: 1 },
  { name: 'U', unit: 'm/s', components: 3 },
];

function namedFor(path: string, input: Input): NamedSurface | undefined {
  return input.surfaces.find(({ data }) => answersTo(path, data));
}

/** Numbered files may also be several runs, or stretches of one run, on the same panels. */
function fitTogether(a: Pair, b: Pair): boolean {
  const isSamePlace = a.facets.subarray(0, 12).every((value, at) => value === b.facets[at]);
  const isOtherStep = Math.abs(a.clock.step / b.clock.step - 1) > 0.01;
  return isSameTime(a.clock.start, b.clock.start) && !isOtherStep && !isSamePlace;
}

/** All that a namelist's listeners hear is one surface, as are the processors' shares of any other. */
export function groupPairs(pairs: Pair[], inputs: Input[]): Surface[] {
  const surfaces: (Surface & { key: string })[] = [];
  for (const pair of pairs) {
    const input =
      inputs.find((one) => namedFor(pair.path, one)) ??
      inputs.find(
        (one) =>
          folderOf(one.path) === folderOf(splitProcessor(pair.path).stem) &&
          !pairs.some(({ path }) => namedFor(path, one)),
      );
    const named = input && namedFor(pair.path, input);
    const radiates = named?.radiates ?? true;
    const key =
      input && named?.radiates ? input.path : (named?.data ?? splitProcessor(pair.path).stem);
    const home = surfaces.find(
      (surface) => surface.key === key && surface.pairs.every((other) => fitTogether(pair, other)),
    );
    if (home) home.pairs.push(pair);
    else surfaces.push({ key, pairs: [pair], input, radiates });
  }
  return surfaces;
}

/** A surface with a piece missing gives wrong levels, so each sign of one is reported. */
function missingPieces(
  { pairs, input, radiates }: Surface,
  empty: string[],
  failed: string[],
): Note[] {
  const stems = pairs.map(({ path }) => splitProcessor(path).stem);
  const isKin = (path: string): boolean => stems.includes(splitProcessor(path).stem);
  const paths = [...pairs.map(({ path }) => path), ...empty.filter(isKin)];
  const signs = failed.filter(isKin).map((path) => `${path} could not be read`);
  for (const named of input?.surfaces ?? []) {
    const found = paths.filter((path) => answersTo(path, named.data)).length;
    if ((found > 0 || (radiates && named.radiates)) && found < Math.max(1, named.processors))
      signs.push(
        `it has ${found} of the ${formatCount(named.processors, 'file')} of ${named.data}`,
      );
  }
  const numbers = paths.flatMap((path) => splitProcessor(path).processor ?? []);
  if (numbers.length > 1 && Math.max(...numbers) - Math.min(...numbers) >= numbers.length)
    signs.push("the processors' numbers have gaps");
  const text = `Part of the surface may be missing: ${signs.join(', and ')}.`;
  return signs.length > 0 ? [{ kind: 'caution', text }] : [];
}

function joiningNotes(pairs: Pair[], frames: number): Note[] {
  const notes = pairs.filter(({ isCut }) => isCut).map(({ path }) => droppedFrameNote(path));
  if (pairs.length > 1) {
    const text = `${pairs.length} pairs of files are taken as one surface, with a part each.`;
    notes.push({ kind: 'assumed', text });
  }
  const most = Math.max(...pairs.map(({ clock }) => clock.frames));
  if (most > frames) {
    const text = `Some files have ${most} frames, but only the ${frames} that all have are read.`;
    notes.push({ kind: 'skipped', text });
  }
  return notes;
}

/** `empty` are the data files of processors with no panels, and `failed` the files not opened. */
export async function recordingOf(
  surface: Surface,
  files: FileSet,
  { empty, failed }: { empty: string[]; failed: string[] },
): Promise<Recording<CfoamLayout, number>> {
  const { pairs, input, radiates } = surface;
  const [{ clock }] = pairs.toSorted((a, b) => a.clock.frames - b.clock.frames);
  const notes = [...joiningNotes(pairs, clock.frames), ...missingPieces(surface, empty, failed)];
  if (input?.listeners.length && !radiates) {
    const text = `CalcAcoustics is off for this surface, so the listeners of ${input.path} are left out.`;
    notes.push({ kind: 'skipped', text });
  } else notes.push(...(input?.notes ?? []));
  const suggested = input && [
    ...suggestListeners(radiates ? input.listeners : [], clock, notes),
    ...(await suggestTransducers(input.transducers, clock, files, notes)),
  ];

  const paths = pairs.map(({ path }) => path);
  const isDistinct = new Set(paths.map(fileName)).size === paths.length;
  const bare = (path: string): string => path.replace(/(?<=[^/])\.(dat|out|bin)\b/i, '');
  const parts = pairs.map(({ path, facets }) => ({
    name: bare(isDistinct ? fileName(path) : path),
    facets,
  }));
  return {
    name: bare(fileName(pairs.length > 1 ? splitProcessor(paths[0]).stem : paths[0])) || 'surface',
    points: { mesh: joinFacets(parts), location: 'cell' },
    variables: VARIABLES,
    clock: 'seconds',
    notes: distinctNotes(notes),
    layout: pairs.map(({ path, coding }) => ({ path, coding })),
    pieces: Array.from({ length: clock.frames }, (_, frame) => ({
      paths,
      frames: 1,
      detail: frame,
    })),
    suggested: suggested?.length ? suggested : undefined,
  };
}
