import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { parseSpelledNumber } from '../../model/spelled-number';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { Piece, Recording } from '../format';
import { fileName, type SourceFile } from '../source';
import { means } from '../table/names';
import type { ByteRange } from '../text/blocks';
import { judgeLastNumber } from '../text/cut-number';
import type { Encoding } from '../text/encoding';
import { lineError, openText, readLastLines, type TextFile } from '../text/lines';
import { parseChannels } from './channels';
import { outline, type Outline } from './segments';
import { placeTakes, rowsOf, type Take, type Timing } from './timing';

export interface LvmLayout {
  encoding: Encoding;
  separator: string;
  mark: number;
  timeScale: number;
}

export interface LvmPiece extends Timing {
  ranges: ByteRange[];
  /** Within its segment. */
  firstRow: number;
  /** For each variable. */
  columns: number[];
  /** The X columns of the other channels, which should agree with `timeColumn`. */
  otherTimeColumns: number[];
  isSparse: boolean;
}

type LvmRecording = Recording<LvmLayout, LvmPiece>;

/** One recording for each set of channels that are sampled together. */
export async function openRecordings(file: SourceFile): Promise<LvmRecording[]> {
  const text = await openText(file);
  const found = await outline(text);
  const notes: Note[] = [];
  if (await dropCutRow(text, found)) {
    notes.push({ kind: 'skipped', text: 'The last row is cut short, and was dropped.' });
  }

  const groups = new Map<string, Take[]>();
  const otherAxes = new Map<string, string>();
  const empty = new Set<string>();
  for (const segment of found.segments) {
    const channels = parseChannels(segment.header);
    if ('cause' in channels) {
      throw await lineError(text, segment.offset, channels.cause, DAMAGE_REMEDY);
    }
    const most = Math.max(...channels.map(({ samples }) => samples));
    const takes = new Map<string, Take>();
    for (const channel of channels) {
      const { name, samples, step, origin, timeScale, otherAxis, timeColumn } = channel;
      if (otherAxis) otherAxes.set(name, otherAxis);
      else if (samples === 0 && most > 0) empty.add(name);
      else {
        // A single X column belongs to the first channel, and to those sampled like it.
        const isAlike = Object.is(step, channels[0].step) && origin === channels[0].origin;
        const own = timeColumn === 0 && !isAlike ? { ...channel, timeColumn: undefined } : channel;
        const key = [step, timeScale, samples, origin].join();
        const isSparse = samples < most;
        if (!takes.get(key)?.channels.push(own))
          takes.set(key, { segment, channels: [own], isSparse });
      }
    }
    for (const take of takes.values()) {
      const key = JSON.stringify(take.channels.map(({ name, unit, step }) => [name, unit, step]));
      if (!groups.get(key)?.push(take)) groups.set(key, [take]);
    }
  }
  if (groups.size === 0) throw noSignal(file.path, [...otherAxes.values()][0]);

  const passOver = (names: string[], reason: string): void => {
    if (names.length === 0) return;
    notes.push({ kind: 'skipped', text: `Passed over channels ${reason}: ${names.join(', ')}.` });
  };
  passOver([...otherAxes.keys()], 'that are not signals over time');
  passOver([...empty], 'with no samples');

  const stem = fileName(file.path).replace(/(?<=.)\.\w+$/, '');
  const { separator, mark } = found;
  return [...groups.values()].map((takes) => {
    const { channels } = takes[0];
    const timeline = placeTakes(takes);
    return {
      name: groups.size > 1 ? `${stem} (${channels[0].name})` : stem,
      points: { count: 1 },
      variables: channels.map(({ name, unit }) => ({ name, unit, components: 1 })),
      clock: timeline.clock,
      notes: [...notes, ...timeline.notes],
      layout: {
        encoding: text.encoding,
        separator,
        mark,
        timeScale: timeline.clock === 'seconds' ? channels[0].timeScale : 1,
      },
      pieces: takes.flatMap((take, at) => piecesOf(file.path, take, timeline.timings[at])),
    };
  });
}

function piecesOf(path: string, take: Take, timing: Timing): Piece<LvmPiece>[] {
  const { segment, channels, isSparse } = take;
  const timeColumns = timing.timeColumn === undefined ? [] : channels.map((c) => c.timeColumn ?? 0);
  const shared = {
    ...timing,
    columns: channels.map(({ column }) => column),
    otherTimeColumns: timeColumns.filter((column) => column !== timing.timeColumn),
    isSparse,
  };
  const piece = (ranges: ByteRange[], firstRow: number, frames: number): Piece<LvmPiece> => ({
    paths: [path],
    frames,
    detail: { ...shared, ranges, firstRow },
  });
  // Only reading from the top tells how many samples a sparse channel has had before some row.
  if (isSparse) return [piece(segment.runs, 0, rowsOf(take))];
  let rows = 0;
  return segment.runs.map((run) => piece([run], (rows += run.count) - run.count, run.count));
}

/** LabVIEW ends every row, so a last one with no line end may be only partly written. */
async function dropCutRow(text: TextFile, { segments, separator }: Outline): Promise<boolean> {
  const run = segments.at(-1)?.runs.at(-1);
  if (!run || run.end < text.file.size) return false;
  const lines = await readLastLines(text, run.start, 24);
  const last = lines.pop();
  if (!last || last.ended || lines.length === 0) return false;
  const fields = last.text.split(separator).map((field) => field.trim());
  if (!fields.some(Boolean)) return false;
  const column = fields.length - 1;
  const earlier = lines.map((line) => line.text.trimEnd().split(separator));
  const isNumber = (field = ''): boolean => Number.isFinite(parseSpelledNumber(field));
  const isCut =
    earlier.every((row) => row.slice(column + 1).some(isNumber)) ||
    (earlier.every((row) => isNumber(row[column])) &&
      (!isNumber(fields[column]) ||
        judgeLastNumber(
          fields[column].replace(',', '.'),
          earlier.map((row) => row[column].replace(',', '.')),
        ) === 'cut'));
  if (isCut) {
    run.end = last.offset;
    run.count--;
  }
  return isCut;
}

function noSignal(path: string, axis: string | undefined): Error {
  if (!axis) return fileError(path, 'It holds no rows of numbers.', DAMAGE_REMEDY);
  const what = means(axis, 'frequency') ? 'a spectrum' : `a function of ${axis}`;
  const remedy = 'Write the waveform itself to the measurement file.';
  return fileError(path, `It holds ${what}, not a signal over time.`, remedy);
}
