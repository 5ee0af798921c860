// Cases of one step each, joined into the case that a collating writer would have made.

import { distinctNotes, type Note } from '../../model/note';
import { withoutField } from '../field-files';
import { groupSeries, type Series as FileSeries } from '../series';
import { fileName, folderOf } from '../source';
import type { OpenCase } from './open-case';
import type { LocatedVariable } from './recordings';

interface CaseSeries {
  name: string;
  joined: OpenCase;
  members: OpenCase[];
}

/** A case file gives its time to six digits. */
const PRINTED_ROUNDING = 1e-5;

/** Finds the series among some cases. Those with many steps, and lone ones, are in none. */
export function findCaseSeries(cases: OpenCase[]): CaseSeries[] {
  const byFrame = Map.groupBy(cases.filter(hasOneStep), framePath);
  return groupSeries([...byFrame.keys()])
    .filter(({ files }) => files.length > 1)
    .map((series) => {
      const frames = series.files.map(({ path }) => byFrame.get(path) ?? []);
      return { name: series.name, joined: join(series, frames), members: frames.flat() };
    });
}

function hasOneStep({ meshes, variables }: OpenCase): boolean {
  return [meshes, ...variables.map(({ series }) => series)].every(
    ({ spans }) => spans.length === 1,
  );
}

/** OpenFOAM writes a case for each field, as "p/wall.case" or "p_wall.case". Both give "wall.case". */
function framePath({ path, variables }: OpenCase): string {
  if (variables.length !== 1) return path;
  const [{ name }] = variables;
  const folder = folderOf(path);
  if (fileName(folder) !== name) return withoutField(path, name);
  return folder.slice(0, -name.length) + fileName(path);
}

/** `frames` holds the cases of each of the series' files. */
function join(series: FileSeries, frames: OpenCase[][]): OpenCase {
  const { times, clock, notes } = chooseTimes(series, frames);
  const timeSet = { id: 1, times };
  const variables = new Map<string, LocatedVariable>();
  for (const [step, cases] of frames.entries()) {
    for (const variable of cases.flatMap((opened) => opened.variables)) {
      const key = `${variable.location} ${variable.components} ${variable.name}`;
      const whole = variables.get(key) ?? {
        ...variable,
        series: { ...variable.series, timeSet, spans: times.map(() => undefined) },
      };
      whole.series.spans[step] ??= variable.series.spans[0];
      variables.set(key, whole);
    }
  }
  const [[first]] = frames;
  const spans = frames.map((cases) => cases.map(({ meshes }) => meshes.spans[0]).find(Boolean));
  return {
    path: first.path,
    geometry: { pattern: first.geometry.pattern },
    meshes: { ...first.meshes, timeSet, spans },
    variables: [...variables.values()],
    times,
    clock,
    notes: distinctNotes([...notes, ...frames.flat().flatMap((opened) => opened.notes)]),
  };
}

/** The times within the cases go before the numbers in their paths, unless they say no more. */
function chooseTimes(
  { files, clock }: FileSeries,
  frames: OpenCase[][],
): Pick<OpenCase, 'times' | 'clock' | 'notes'> {
  const named = { times: files.map(({ number }) => number), clock, notes: [] };
  const stamps = frames.map(([{ times }]) => times.at(0) ?? NaN);
  const agrees = (stamp: number, step: number): boolean =>
    Math.abs(stamp - named.times[step]) <= PRINTED_ROUNDING * Math.abs(stamp);
  // A folder's name may have more digits, and a stamp that repeats a step number is no time.
  if (stamps.some(Number.isNaN) || stamps.every(agrees)) return named;
  if (stamps.some((stamp) => stamp !== stamps[0])) {
    return { times: stamps, clock: 'seconds', notes: [] };
  }
  // Some versions of OpenFOAM write 0 in every case.
  const note: Note = {
    kind: 'skipped',
    text: 'The time within the case files never changes, and is not used.',
  };
  return { ...named, notes: [note] };
}
