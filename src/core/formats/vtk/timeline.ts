import type { Link, TimedLink } from './index-files';

export interface Moment {
  time: number;
  links: Link[];
}

export interface Timeline {
  /** Empty unless it is one part of an index that had to be divided. */
  part: string;
  moments: Moment[];
}

/** Gathers an index's entries into frames. Parts written at times of their own are kept apart. */
export function toTimelines(entries: TimedLink[]): Timeline[] {
  const moments = toMoments(entries);
  const parts = [...new Set(entries.map(({ name }) => name))];
  const most = moments.reduce((count, { links }) => Math.max(count, links.length), 0);
  const whole = moments.filter(({ links }) => links.length === most);
  const areTogether = new Set(whole[0]?.links.map(({ name }) => name)).size === parts.length;
  if (parts.length <= 1 || (areTogether && 2 * whole.length >= moments.length)) {
    return [{ part: '', moments }];
  }
  // Some writers number the part anew in every entry, which says nothing about parts.
  if (most === 1 && parts.length === entries.length) return [{ part: '', moments }];
  return parts.map((part) => ({
    part,
    moments: toMoments(entries.filter(({ name }) => name === part)),
  }));
}

function toMoments(entries: TimedLink[]): Moment[] {
  // Entries that share a time and a name are either unnamed parts, or a restart's second writing.
  const repeats = (at: number): boolean =>
    at > 0 &&
    Object.is(entries[at].time, entries[at - 1].time) &&
    entries[at].name === entries[at - 1].name;
  const areParts =
    entries.length > 1 &&
    repeats(1) &&
    2 * entries.filter((_, at) => repeats(at)).length >= entries.length - 1;

  const moments: Moment[] = [];
  const latest = new Map<number, { links: Link[]; names: Set<string>; paths: Set<string> }>();
  entries.forEach(({ time, path, name }, at) => {
    let open = latest.get(time);
    if (open?.paths.has(path)) return;
    if (!open || (open.names.has(name) && !(areParts && repeats(at)))) {
      open = { links: [], names: new Set(), paths: new Set() };
      latest.set(time, open);
      moments.push({ time, links: open.links });
    }
    open.links.push({ path, name });
    open.names.add(name);
    open.paths.add(path);
  });
  return moments;
}
