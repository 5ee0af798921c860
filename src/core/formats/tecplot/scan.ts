import { fileError, isInputError } from '../../model/input-error';
import type { Recording, Scan } from '../format';
import { groupSeries, type Series } from '../series';
import { fileName, folderOf, type FileSet, type SourceFile } from '../source';
import { HEAD_BYTES } from '../text/lines';
import { openEach, reopen } from '../text/open';
import { openFields } from './fields';
import { cutShortNote, type Frame } from './frames';
import { joinGrid } from './grid-file';
import { isHistory, openHistories, type HistoryLayout } from './history';
import { openFile, type Earlier, type TecplotFile } from './open-file';
import type { FieldLayout } from './read-frames';
import { fileTypeOf } from './recognise';
import { EXPORT_AGAIN } from './records';
import type { Zone } from './zone';

export type TecplotLayout = FieldLayout | HistoryLayout;
export type TecplotPiece = Frame | Zone;

/** Files that make one dataset. */
interface Group {
  series: Series;
  opened: TecplotFile[];
}

export async function scanTecplot(
  recognised: SourceFile[],
  files: FileSet,
): Promise<Scan<TecplotLayout, TecplotPiece>> {
  const failures: string[] = [];
  const groups: Group[] = [];
  for (const series of groupSeries(recognised.map(({ path }) => path))) {
    groups.push({ series, opened: await openSeries(series, files, failures) });
  }

  const all = groups.flatMap(({ opened }) => opened);
  const grids = all.filter(({ kind }) => kind === 'grid');
  const solutions = all.filter(({ kind }) => kind === 'solution');
  if (grids.length === 0) grids.push(...(await findGridsBeside(solutions, files)));
  const used = new Set<string>();
  for (const group of groups) {
    group.opened = await attemptEach(group.opened, failures, async (file) => {
      if (file.kind !== 'solution') return [file];
      const { joined, grid } = joinGrid(file, grids);
      used.add(grid.path);
      return [joined];
    });
  }

  const datasets = groups.flatMap(({ series, opened }) =>
    separate({ series, opened: opened.filter(({ path }) => !used.has(path)) }),
  );
  const recordings = await attemptEach(datasets, failures, (group) => openGroup(group, files));
  return { recordings, companions: [...used], failures };
}

/** What `open` makes of each item. One that is at fault gives a message, and never costs the others. */
async function attemptEach<Item, Made>(
  items: Item[],
  failures: string[],
  open: (item: Item) => Promise<Made[]>,
): Promise<Made[]> {
  const made: Made[][] = [];
  for (const item of items) {
    try {
      made.push(await open(item));
    } catch (error) {
      if (!isInputError(error)) throw error;
      failures.push(error.message);
    }
  }
  return made.flat();
}

async function openGroup(
  { series, opened }: Group,
  files: FileSet,
): Promise<Recording<TecplotLayout, TecplotPiece>[]> {
  return (await isHistory(opened, files))
    ? openHistories(opened, files)
    : openFields(opened, series, files);
}

async function openSeries(
  series: Series,
  files: FileSet,
  failures: string[],
): Promise<TecplotFile[]> {
  const earlier: Earlier = { zones: [] };
  let previous: TecplotFile | undefined;
  const sources = series.files.map(({ path }) => reopen(files, path));
  return attemptEach(sources, failures, async (source) => {
    const file = await openFile(source, earlier);
    if (file.zones.length === 0) {
      // A solver that is still running has only begun its last file.
      if (!previous || source !== sources.at(-1))
        throw fileError(file.path, 'It holds no zone with numbers.', EXPORT_AGAIN);
      previous.notes.push(cutShortNote(file.path));
      return [];
    }
    earlier.headings = file.headings;
    for (const zone of file.zones) earlier.zones.push(zone);
    return [(previous = file)];
  });
}

/** The command line offers the files beside a solution without their having been named. */
async function findGridsBeside(solutions: TecplotFile[], files: FileSet): Promise<TecplotFile[]> {
  const folders = new Set(solutions.map(({ path }) => folderOf(path)));
  const candidates: SourceFile[] = [];
  for (const file of files.values()) {
    if (!folders.has(folderOf(file.path))) continue;
    if (fileTypeOf(await file.read(0, HEAD_BYTES)) === 'grid') candidates.push(file);
  }
  return (await openEach(candidates, (file) => openFile(file, { zones: [] }))).opened;
}

/** Numbered files are not one series if their variables differ, or each spans the same times. */
function separate({ series, opened }: Group): Group[] {
  return [...Map.groupBy(opened, ({ headings }) => headings.join('\0')).values()].flatMap(
    (alike) => {
      const spans = alike.map(({ zones }) => [...new Set(zones.map(({ time }) => time))]);
      const areParallel =
        spans.length > 1 && spans.every((times) => times.length > 1 && times[0] === spans[0][0]);
      if (!areParallel) return { series, opened: alike };
      return alike.map((file) => ({
        series: { ...series, name: fileName(file.path).replace(/(?<=.)\.\w+$/, '') },
        opened: [file],
      }));
    },
  );
}
