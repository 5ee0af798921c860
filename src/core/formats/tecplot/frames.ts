import { formatCount } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { Series } from '../series';
import type { FileSet } from '../source';
import { readGeometry } from './mesh';
import type { TecplotFile } from './open-file';
import { findCutLine, UnfinishedZone } from './read-body';
import { findTimes } from './times';
import type { Axis } from './variables';
import { keyOf, type Zone } from './zone';

/** The zones at one time, in the same order in every frame. */
export interface Frame {
  time: number;
  zones: Zone[];
}

export interface Sequence {
  clock: 'seconds' | 'steps';
  frames: Frame[];
  notes: Note[];
}

export function cutShortNote(path: string): Note {
  return {
    kind: 'skipped',
    text: `The last frame in ${path} is cut short, and was dropped. The solver may still be running.`,
  };
}

/** Sorts the zones of a series into frames: one sequence, unless strands run at different rates. */
export async function arrangeFrames(
  opened: TecplotFile[],
  series: Series,
  axes: Axis[],
  files: FileSet,
): Promise<Sequence[]> {
  const found = findTimes(opened);
  const zones = opened.flatMap((file) => file.zones);
  const numbers = new Map(series.files.map(({ path, number }) => [path, number]));
  const timeOf = (zone: Zone): number => found?.times.get(zone) ?? numbers.get(zone.body.path) ?? 0;
  const timed = found ? zones.filter((zone) => found.times.has(zone)) : zones;
  const notes = [...(found?.notes ?? [])];
  if (timed.length < zones.length) {
    const text = `Passed over ${formatCount(zones.length - timed.length, 'zone')} with no time, among others that have one.`;
    notes.push({ kind: 'skipped', text });
  }

  const sequences: Sequence[] = [];
  for (const strands of separateRates(timed, timeOf)) {
    const groups = [
      ...Map.groupBy(strands, (zone) => `${timeOf(zone)} ${zone.body.path}`).values(),
    ];
    const parts = await countParts(groups[0], axes, files);
    const own = [...notes];
    const all = groups.flatMap((group) => splitRepeats(group, parts, timeOf(group[0])));
    const frames = await dropUnfinished(all, files, own);
    for (const frame of frames) frame.zones = inOrderOf(frames[0].zones, frame.zones);

    let clock = found?.clock ?? series.clock;
    if (!found && all.length > groups.length) {
      // Frames follow one another within a file, and nothing says when.
      clock = 'steps';
      frames.forEach((frame, index) => (frame.time = index));
      const text =
        'Zones with no times of their own repeat the same points, and were taken as frames.';
      own.push({ kind: 'assumed', text });
    } else if (!found && frames.length === 1 && frames[0].zones[0].time !== undefined) {
      clock = 'seconds';
      frames[0].time = frames[0].zones[0].time;
    } else if (!found && clock === 'seconds' && frames.length > 1) {
      own.push({
        kind: 'assumed',
        text: 'The times were taken from the names of the files or folders.',
      });
    }
    sequences.push({ clock, frames, notes: own });
  }
  return sequences;
}

/** A surface may be written at every step, and the volume around it at every tenth. */
function separateRates(zones: Zone[], timeOf: (zone: Zone) => number): Zone[][] {
  const strands = Map.groupBy(zones, ({ strand }) => strand);
  const counts = new Map(
    [...strands].map(([strand, own]) => [strand, new Set(own.map(timeOf)).size]),
  );
  const lengths = [...new Set(counts.values())];
  // Some writers start a new strand with each frame, and the last frame may lack some strands.
  if (lengths.includes(1) || Math.max(...lengths) - Math.min(...lengths) < 2) return [zones];
  return [...Map.groupBy(zones, ({ strand }) => counts.get(strand)).values()];
}

/** Zones at one time are parts of one frame, until one repeats the first. */
async function countParts(zones: Zone[], axes: Axis[], files: FileSet): Promise<number> {
  const [first] = zones;
  const likeness = ({ title, strand, body }: Zone): string =>
    JSON.stringify([
      title.replace(/[-+.\d\s]+/g, ''),
      first.time === undefined || strand,
      body.extent,
    ]);
  const source = (zone: Zone): string =>
    [
      zone.topology.hasConnectivity && zone.topology,
      ...axes.map(({ variable }) => zone.columns[variable]?.body),
    ]
      .map((body) => body && keyOf(body))
      .join();
  const numbersOf = async (zone: Zone): Promise<Float64Array[]> => {
    const { coordinates, lists } = await readGeometry(zone, axes, files);
    return [...coordinates.flatMap((values) => values ?? []), ...lists];
  };

  let reference: Float64Array[] | undefined;
  for (const [index, zone] of zones.entries()) {
    if (index === 0 || likeness(zone) !== likeness(first)) continue;
    if (source(zone) === source(first)) return index;
    reference ??= await numbersOf(first);
    try {
      const numbers = await numbersOf(zone);
      if (reference.every((list, at) => list.every((value, i) => value === numbers[at]?.[i])))
        return index;
    } catch (error) {
      if (!(error instanceof UnfinishedZone)) throw error;
    }
  }
  return zones.length;
}

function splitRepeats(zones: Zone[], parts: number, time: number): Frame[] {
  const repeats =
    zones.length > parts && zones[parts].body.extent.nodes === zones[0].body.extent.nodes;
  if (!repeats) return [{ time, zones }];
  return Array.from({ length: Math.ceil(zones.length / parts) }, (_, index) => ({
    time,
    zones: zones.slice(index * parts, (index + 1) * parts),
  }));
}

/** A zone that lacks whole numbers is found only on reading. These are the other ways to stop. */
async function dropUnfinished(frames: Frame[], files: FileSet, notes: Note[]): Promise<Frame[]> {
  if (frames.length < 2) return frames;
  const last = frames[frames.length - 1];
  const { body } = last.zones[last.zones.length - 1];
  const lacksZones = last.zones.length < frames[0].zones.length;
  if (!lacksZones && (await findCutLine(body, files)) === undefined) return frames;
  notes.push(cutShortNote(body.path));
  return frames.slice(0, -1);
}

/** Parallel solvers may write the same zones in another order each time. */
function inOrderOf(reference: Zone[], zones: Zone[]): Zone[] {
  for (const nameOf of [({ title }: Zone) => title, ({ strand }: Zone) => String(strand)]) {
    const byName = new Map(zones.map((zone) => [nameOf(zone), zone]));
    const ordered = new Set(reference.flatMap((zone) => byName.get(nameOf(zone)) ?? []));
    if (ordered.size === zones.length) return [...ordered];
  }
  return zones;
}
