import { formatCount } from '../../model/format-number';
import { isInputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { groupSeries, type Series } from '../series';
import { fileName, type FileSet, type SourceFile } from '../source';
import { reopen } from '../text/open';
import { Catalogue, type FrameFiles, mapInBatches } from './catalogue';
import { parsePvd, parseSeries } from './index-files';
import { readWhole } from './open';
import { type Moment, toTimelines } from './timeline';

export interface PlannedFrame extends FrameFiles {
  /** From the index or the file's name. */
  number: number;
}

/** The files of one series, before any of its data is looked at. */
export interface Plan {
  name: string;
  /** The file to name when the series as a whole is at fault. */
  path: string;
  frames: PlannedFrame[];
  /** What the frames' numbers are: times from an index, times from names, or neither. */
  numbers: 'listed' | 'seconds' | 'steps';
  notes: Note[];
}

export interface Plans {
  plans: Plan[];
  companions: string[];
  failures: string[];
}

/** Sorts files into series: first by the lists of times, then by `.vtm` and p-files, then by name. */
export async function planSeries(recognised: SourceFile[], files: FileSet): Promise<Plans> {
  const catalogue = new Catalogue(files);
  const kinds = await mapInBatches(recognised, (file) => catalogue.kind(file));
  const pathsOf = (...wanted: string[]): string[] =>
    recognised.filter((_, at) => wanted.includes(kinds[at] ?? '')).map(({ path }) => path);
  const plans: Plan[] = [];
  const failures: string[] = [];
  const owners = new Map<string, Plan>();

  async function attempt(make: () => Promise<Plan[]>): Promise<Plan[]> {
    return make().catch((error: unknown) => {
      if (!isInputError(error)) throw error;
      failures.push(error.message);
      return [];
    });
  }

  function expand(moments: Moment[]): Promise<PlannedFrame[]> {
    return mapInBatches(moments, async ({ time, links }) => {
      return { ...(await catalogue.expand(links)), number: time };
    });
  }

  async function planListed(path: string): Promise<Plan[]> {
    const file = reopen(files, path);
    const parse = (await catalogue.kind(file)) === 'pvd' ? parsePvd : parseSeries;
    const entries = parse(await readWhole(file), path);
    const hasTimes = entries.every(({ time }) => Number.isFinite(time));
    // With no times, a .series file still lists frames, but a .pvd file lists parts.
    const numbered = entries.map((entry, at) => ({ ...entry, time: parse === parsePvd ? 0 : at }));
    const stem = fileName(path).replace(/(\.p?vt\w+)?\.\w+$/i, '');
    return mapInBatches(toTimelines(hasTimes ? entries : numbered), async ({ part, moments }) => ({
      name: part ? `${stem}/${part}` : stem,
      path,
      frames: await expand(moments),
      numbers: hasTimes ? 'listed' : 'steps',
      notes: [],
    }));
  }

  async function planNamed({ name, files: members, clock }: Series): Promise<Plan[]> {
    const free = members.filter(({ path }) => !owners.has(path));
    const owner = members.map(({ path }) => owners.get(path)).find(Boolean);
    // An index that lags behind its solver leaves a few files over. One that names only a few of a
    // series, such as a single surviving .vtm, must not leave a gap in it.
    if (owner && 2 * free.length <= members.length) {
      const text = `Left out ${formatCount(free.length, 'file')} that ${owner.path} does not name, starting with ${free[0]?.path}.`;
      if (free.length > 0) owner.notes.push({ kind: 'skipped', text });
      for (const { path } of free) owners.set(path, owner);
      return [];
    }
    const moments = members.map(({ path, number }) => ({
      time: number,
      links: [{ path, name: '' }],
    }));
    return [
      { name, path: members[0].path, frames: await expand(moments), numbers: clock, notes: [] },
    ];
  }

  /** The largest go first, so that an index of part of another's files is not opened twice. */
  async function adopt(makers: (() => Promise<Plan[]>)[]): Promise<void> {
    const made: Plan[] = [];
    for (const make of makers) made.push(...(await attempt(make)));
    const reached = (plan: Plan): string[] => plan.frames.flatMap(({ paths }) => paths);
    const sizes = new Map(made.map((plan) => [plan, reached(plan).length]));
    const repeats = new Set<Plan>();
    for (const plan of made.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))) {
      const leaves = plan.frames.flatMap((frame) => frame.leaves);
      const owner = owners.get(leaves[0]?.path);
      const isRepeat = owner && leaves.every(({ path }) => owners.has(path));
      // Another list of times for some of the same files is a dataset in its own right.
      if (isRepeat && (plan.numbers !== 'listed' || sizes.get(owner) === sizes.get(plan))) {
        repeats.add(plan);
      }
      for (const path of reached(plan)) if (!owners.has(path)) owners.set(path, plan);
    }
    plans.push(...made.filter((plan) => !repeats.has(plan)));
  }

  const byName = (paths: string[]): (() => Promise<Plan[]>)[] =>
    groupSeries(paths).map((series) => () => planNamed(series));
  await adopt(pathsOf('pvd', 'series').map((path) => () => planListed(path)));
  await adopt(byName(pathsOf('blocks')));
  await adopt(byName(pathsOf('legacy', 'xml')));
  return { plans, companions: [...owners.keys()], failures };
}
