import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import type { TecplotFile } from './open-file';
import type { Zone } from './zone';

export interface ZoneTimes {
  clock: 'seconds' | 'steps';
  /** A zone with no time belongs to no frame in particular. */
  times: Map<Zone, number>;
  notes: Note[];
}

const TITLE_TIME =
  /(?:(?<![a-z])(?:time\s*(?:[([](?<before>\w+)[)\]])?\s*[=:_]?|t\s*[=:])\s*|^(?=\S+\s*[mµun]?s(?:ec\w*)?$))(?<number>[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?)\s*[([]?(?<after>[a-zµ]+\b(?!\s*[=:]))?/i;

/** Times from the zones' headers, or else from titles. Undefined if neither tells zones apart. */
export function findTimes(files: TecplotFile[]): ZoneTimes | undefined {
  const zones = files.flatMap((file) => file.zones);
  // Strand 0 marks a zone that holds for all times, though some writers put it on every zone.
  const hasStrands = zones.some(({ strand = 0 }) => strand > 0);
  const isStatic = ({ strand, time }: Zone): boolean => hasStrands && strand === 0 && !time;
  const times = new Map<Zone, number>();
  for (const zone of zones)
    if (zone.time !== undefined && !isStatic(zone)) times.set(zone, zone.time);
  if (new Set(times.values()).size > 1) return { clock: 'seconds', times, notes: [] };

  return (
    timesInTitles(zones.map((zone) => [zone, zone.title])) ??
    timesInTitles(
      files.flatMap((file) => file.zones.map((zone): [Zone, string] => [zone, file.title])),
    )
  );
}

function timesInTitles(titles: [Zone, string][]): ZoneTimes | undefined {
  const times = new Map<Zone, number>();
  let isSeconds = false;
  let hasOtherUnit = false;
  for (const [zone, title] of titles) {
    const { number, before, after } = TITLE_TIME.exec(title)?.groups ?? {};
    if (!number) continue;
    const written = before ?? after ?? '';
    const { unit, scale } = toSI(written);
    times.set(zone, Number(number.replace(/d/i, 'e')) * (unit === 's' ? scale : 1));
    // "Time 3" may as well count frames.
    isSeconds ||= unit === 's' || /[.ed]/i.test(number);
    hasOtherUnit ||= written !== '' && unit !== 's';
  }
  if (new Set(times.values()).size < 2) return undefined;
  if (!isSeconds || hasOtherUnit) return { clock: 'steps', times, notes: [] };
  const text = 'The times were taken from the titles, since SOLUTIONTIME does not give them.';
  return { clock: 'seconds', times, notes: [{ kind: 'assumed', text }] };
}
