import { fileName, folderOf } from './source';

/** Files that hold one frame each of the same thing. */
export interface Series {
  /** The files' name without its number and extension; folders are added to tell two apart. */
  name: string;
  /** In numeric order. A lone file outside any time folder has the number 0. */
  files: { path: string; number: number }[];
  /** Whether the numbers are times, or only put the frames in order. */
  clock: 'seconds' | 'steps';
}

/** A path cut at its numbers: text, number, text, ... text. A number's index is its "slot". */
type Parts = string[];

/** A dash is a sign only where it cannot be a separator: "t_-0.5", but not "door-100". */
const NUMBER = /((?:(?<=^|[/_= -])[-+])?\d+(?:[.,]\d+)?(?:e[-+]?\d{1,3}(?!\d))?)/i;
/** Text before a number that counts processes or cases, and so never frames. */
const OTHER_COUNT = /(?<![a-z])(proc|processors?|rank|cpu)[_-]?$/i;
const CASE_FOLDER = /(?<![a-z])(case|run|test|mesh|grid|re|ma|mach|aoa)[ _=-]?$/i;
const COORDINATE = /(?<![a-z])[xyz]=?$/i;
const TIME_LABEL = /(?<![a-z])(t|time)[_=-]?$/i;
const PER_SECOND: Record<string, number> = { s: 1, sec: 1, ms: 1e3, us: 1e6, µs: 1e6, ns: 1e9 };

/** Finds the series among some files. Every path is in exactly one; a lone file is a series of one. */
export function groupSeries(paths: string[]): Series[] {
  const cut = [...paths].sort().map((path) => path.split(NUMBER));
  const alike = Map.groupBy(cut, (parts) => parts.filter((_, index) => index % 2 === 0).join('\0'));
  const all = [...alike.values()].flatMap((files) => separate(splitCounters(files)));
  for (const namesakes of Map.groupBy(all, ({ name }) => name).values()) tellApart(namesakes);
  return all;
}

const slotsOf = ([parts]: Parts[]): number[] => [...parts.keys()].filter((index) => index % 2);
const isDecimal = (number: string): boolean => /[.,e]/i.test(number);
const variety = (files: Parts[], slot: number): number =>
  new Set(files.map((parts) => parts[slot])).size;

/** "slice1.9" and "slice1.10" are steps 9 and 10 of "slice1", not times. */
function splitCounters(files: Parts[]): Parts[] {
  for (const slot of slotsOf(files).reverse()) {
    if (!files.every((parts) => /^\d+\.\d+$/.test(parts[slot]))) continue;
    const halves = files.map((parts) => parts[slot].split('.'));
    const tails = halves.map(([, tail]) => tail);
    const before = files[0][slot - 1];
    const isCounter = tails.every((tail) => tail.length === tails[0].length)
      ? /[a-z]$/i.test(before) && !TIME_LABEL.test(before) && !COORDINATE.test(before)
      : tails.some((tail) => /\d0$/.test(tail)) && !tails.some((tail) => /^0\d/.test(tail));
    if (!isCounter || unitAfter(files[0], slot) in PER_SECOND) continue;
    files = files.map((parts, at) => parts.toSpliced(slot, 1, halves[at][0], '.', tails[at]));
  }
  return files;
}

function unitAfter(parts: Parts, slot: number): string {
  return /^_?(?:[mµun]?s|sec|deg)(?![a-z])/i.exec(parts[slot + 1])?.[0].replace('_', '') ?? '';
}

/** Zeros in front mark a count of frames: OpenFOAM never writes a time so. */
function isTimeFolder(files: Parts[], slot: number): boolean {
  const [parts] = files;
  const isFolder = parts[slot + 1].startsWith('/') && /(^|\/)$/.test(parts[slot - 1]);
  if (!isFolder || (slot > 1 && !parts[slot - 1])) return false;
  return !files.some((other) => /^0\d+$/.test(other[slot]));
}

function isSeconds(files: Parts[], slot: number): boolean {
  const unit = unitAfter(files[0], slot);
  if (unit) return unit in PER_SECOND;
  return isTimeFolder(files, slot) || files.some((parts) => isDecimal(parts[slot]));
}

function mayCountFrames(files: Parts[], slot: number): boolean {
  const before = files[0][slot - 1];
  const isInFolder = files[0].slice(slot).some((part) => part.includes('/'));
  if (OTHER_COUNT.test(before) || (isInFolder && CASE_FOLDER.test(before))) return false;
  return !(COORDINATE.test(before) && files.some((parts) => isDecimal(parts[slot])));
}

/** Divides files that differ only in their numbers, until one number orders each group. */
function separate(files: Parts[]): Series[] {
  const slots = slotsOf(files);
  const varying = slots.filter((slot) => variety(files, slot) > 1);
  const divide = (slot: number): Series[] =>
    [...Map.groupBy(files, (parts) => parts[slot]).values()].flatMap(separate);
  const other = varying.find((slot) => !mayCountFrames(files, slot));
  if (other) return divide(other);

  const folders = slots.filter((slot) => isTimeFolder(files, slot));
  if (files.length === 1) return [toSeries(files, folders.at(-1))];
  const isSolvers = (slot: number): boolean =>
    files[0].slice(0, slot).some((part) => part.includes('postProcessing/')) ||
    (varying.includes(slot) && files.some((parts) => isDecimal(parts[slot])));
  const rank = (slot: number): number => 2 * variety(files, slot) + Number(isSeconds(files, slot));
  const axis =
    folders.findLast(isSolvers) ?? varying.sort((a, b) => rank(a) - rank(b) || a - b).at(-1);

  // A number that changes in step with the axis is another name for the frame. Any other divides.
  const frames = [...Map.groupBy(files, (parts) => (axis ? parts[axis] : '')).values()];
  const rival = varying.find((slot) => frames.some((frame) => variety(frame, slot) > 1));
  return rival ? divide(rival) : [toSeries(files, axis)];
}

function toSeries(files: Parts[], axis: number | undefined): Series {
  const numberOf = (parts: Parts): number =>
    axis ? Number(parts[axis].replace(',', '.')) / (PER_SECOND[unitAfter(parts, axis)] ?? 1) : 0;
  const isFixed = (index: number): boolean => index !== axis && variety(files, index) === 1;
  const pattern = files[0].map((part, index) => (isFixed(index) ? part : '\0')).join('');
  const names = pattern
    .replace(/\.[a-z][a-z\d]*$/i, '')
    .split('/')
    .map((name) =>
      name.replace(/[-_.= ]*\0(_?([mµun]?s|sec|deg)(?![a-z]))?/gi, '').replace(/^[-_. ]+/, ''),
    );
  return {
    name: names.findLast(Boolean) ?? fileName(files[0].join('')),
    files: files
      .map((parts) => ({ path: parts.join(''), number: numberOf(parts) }))
      .sort((a, b) => a.number - b.number),
    clock: axis && isSeconds(files, axis) ? 'seconds' : 'steps',
  };
}

/** Puts in front of each name the outermost folder that the others do not share. */
function tellApart(namesakes: Series[]): void {
  const folders = namesakes.map(({ files }) => folderOf(files[0].path).split('/'));
  const depth = folders[0].findIndex((name, at) => folders.some((other) => other[at] !== name));
  namesakes.forEach((series, index) => {
    const folder = folders[index][depth < 0 ? folders[0].length : depth];
    if (folder && Number.isNaN(Number(folder))) series.name = `${folder}/${series.name}`;
  });
}
