import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Piece, Recording } from '../format';
import type { CaseVariable } from './case-file';
import type { CaseGeometry } from './case-geometry';
import type { EnsightLayout, EnsightStep } from './read';
import type { Series } from './series';
import { DROP_FOLDER, type Span } from './span';

export type EnsightRecording = Recording<EnsightLayout, EnsightStep>;

export interface LocatedVariable extends CaseVariable {
  series: Series;
}

/** Variables that share their points and times. */
type Group = LocatedVariable[];

export function buildRecordings(
  name: string,
  casePath: string,
  variables: LocatedVariable[],
  geometry: CaseGeometry,
  clock: Recording['clock'],
  notes: Note[],
): EnsightRecording[] {
  const groups = groupVariables(variables).flatMap(separateSparse);
  return groups.map((group) => {
    const { location } = group[0];
    const { binary, remeshed, changing, mesh, [location]: placement } = geometry;
    const pieces = completeSteps(group, changing);
    if (!pieces.some(Boolean)) {
      throw fileError(casePath, `No step has all of ${namesOf(group)}.`, DROP_FOLDER);
    }
    return {
      name: name + qualifier(group, groups),
      points: { mesh, location },
      variables: group.map(({ name, components }) => ({ name, unit: '', components })),
      clock,
      notes: [
        ...notes,
        ...blankingNotes(placement.blanked),
        ...gapNotes(pieces, timesOf(group[0]), clock),
      ],
      layout: {
        binary,
        remeshed,
        changing: changing && { reference: changing.reference, nodeLimit: changing.nodeLimit },
        placement,
        components: group.map((v) => v.components),
      },
      pieces: pieces.filter((piece) => piece !== undefined),
    };
  });
}

function timesOf({ series }: LocatedVariable): number[] {
  return series.timeSet?.times ?? [0];
}

function namesOf(group: Group): string {
  return group.map(({ name }) => name).join(', ');
}

/** Compares times rather than set numbers, since some writers give each variable its own set. */
function groupVariables(variables: LocatedVariable[]): Group[] {
  const groups = Map.groupBy(
    variables,
    (variable) => `${variable.location} ${timesOf(variable).join()}`,
  );
  return [...groups.values()];
}

/** A variable with far fewer steps, such as a mean begun late, must not cost the others theirs. */
function separateSparse(group: Group): Group[] {
  const steps = group.map(({ series }) => series.spans.filter(Boolean).length);
  const most = Math.max(...steps);
  const isSparse = (_: unknown, i: number): boolean => most - steps[i] > Math.max(2, most / 10);
  const sparse = group.filter(isSparse);
  const full = group.filter((variable) => !sparse.includes(variable));
  return sparse.length > 0 ? [full, ...separateSparse(sparse)] : [full];
}

/** What tells a recording from the others of its case: " (nodes, time set 2)". */
function qualifier(group: Group, groups: Group[]): string {
  const [{ location, series }] = group;
  const samePoints = groups.filter(([other]) => other.location === location);
  const sameSet = samePoints.filter(([other]) => other.series.timeSet === series.timeSet);
  const words: string[] = [];
  if (samePoints.length < groups.length) words.push(`${location}s`);
  if (sameSet.length < samePoints.length) {
    words.push(series.timeSet ? `time set ${series.timeSet.id}` : 'steady');
  }
  if (sameSet.length > 1) words.push(namesOf(group));
  return words.length > 0 ? ` (${words.join(', ')})` : '';
}

/** A piece for each step, or undefined where any variable lacks it. */
function completeSteps(
  group: Group,
  changing: CaseGeometry['changing'],
): (Piece<EnsightStep> | undefined)[] {
  const geometries = changing ? spansAt(changing.series, timesOf(group[0])) : [];
  return timesOf(group[0]).map((time, step) => {
    const spans = group.map(({ series }) => series.spans[step]);
    if (!spans.every((span) => span !== undefined)) return undefined;
    const geometry = geometries[step];
    const opened = changing && geometry ? [...spans, geometry, changing.reference] : spans;
    return { paths: opened.map(({ path }) => path), frames: 1, detail: { time, spans, geometry } };
  });
}

/** A geometry may have a time set of its own. Each of its steps then holds until the next. */
function spansAt({ timeSet, spans }: Series, times: number[]): (Span | undefined)[] {
  const own = timeSet?.times ?? [];
  let latest: Span | undefined;
  if (own.join() === times.join()) return spans.map((span) => (latest = span ?? latest));
  let next = 0;
  return times.map((time) => {
    for (; own[next] <= time; next++) latest = spans[next] ?? latest;
    return latest;
  });
}

function gapNotes(pieces: unknown[], times: number[], clock: Recording['clock']): Note[] {
  const end = pieces.findLastIndex(Boolean) + 1;
  const gaps = times.filter((_, step) => step < end && !pieces[step]);
  const frames = (count: number): string => (count === 1 ? '1 frame' : `${count} frames`);
  const moment = (time: number): string => (clock === 'steps' ? `step ${time}` : `${time} s`);
  const texts: string[] = [];
  if (gaps.length > 0) {
    texts.push(
      `Left out ${frames(gaps.length)} with missing files, starting at ${moment(gaps[0])}.`,
    );
  }
  if (end < times.length) {
    texts.push(
      `Dropped ${frames(times.length - end)} at the end, from ${moment(times[end])}, whose files are missing or cut short. The solver may still be running.`,
    );
  }
  return texts.map((text) => ({ kind: 'skipped', text }));
}

function blankingNotes(runs: number[]): Note[] {
  const points = runs.reduce((sum, edge, i) => sum + (i % 2 ? edge : -edge), 0);
  const text = `Blanked and ghost points (${points}) are treated as missing.`;
  return points > 0 ? [{ kind: 'skipped', text }] : [];
}
