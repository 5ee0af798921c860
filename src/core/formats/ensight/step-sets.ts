import { fileError, type InputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { resolvePath } from '../references';
import type { FileSet } from '../source';
import { CASE_REMEDY, type Entry, wordsOf } from './case-file';
import { quoted } from './cursor';
import { missingFileError } from './span';

export interface TimeSet {
  id: number;
  /** In seconds. */
  times: number[];
  /** What fills the wildcards at each step. */
  fileNumbers: number[];
}

/** Files that each hold many steps. */
export interface MultiStepFiles {
  id: number;
  files: { index: number; steps: number }[];
}

/** The TIME and FILE sections of a case file. */
export interface StepSets {
  timeSets: TimeSet[];
  fileSets: MultiStepFiles[];
  notes: Note[];
}

export async function parseStepSets(
  entries: Entry[],
  path: string,
  files: FileSet,
): Promise<StepSets> {
  const notes: Note[] = [];
  const timeSets: TimeSet[] = [];
  for (const group of groupEntries(entries, 'time')) {
    const inlined = await Promise.all(group.map((entry) => inlineList(entry, path, files)));
    timeSets.push(parseTimeSet(inlined, path, notes));
  }
  const fileSets = groupEntries(entries, 'file').map((group) => parseFileSet(group, path));
  return { timeSets, fileSets, notes };
}

/** The entries of each set in a section. A lone set may go without its `set` line. */
function groupEntries(entries: Entry[], section: string): Entry[][] {
  const groups: Entry[][] = [];
  for (const entry of entries.filter((entry) => entry.section === section)) {
    if (entry.key === `${section} set` || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(entry);
  }
  return groups;
}

/** Turns `time values file: name` and its like into the list that the file holds. */
async function inlineList(entry: Entry, path: string, files: FileSet): Promise<Entry> {
  if (!entry.key.endsWith(' file')) return entry;
  const listPath = resolvePath(path, wordsOf(entry).join(' '));
  const file = files.get(listPath);
  if (!file) throw missingFileError(path, listPath);
  const value = new TextDecoder().decode(await file.read(0, file.size));
  return { ...entry, key: entry.key.slice(0, -' file'.length), value };
}

function parseTimeSet(group: Entry[], path: string, notes: Note[]): TimeSet {
  const list = (key: string): number[] | undefined => {
    const entry = group.find((entry) => entry.key === key);
    return entry && parseNumbers(entry, path);
  };
  const id = setNumber(group[0]);
  const listed = list('time values') ?? [];
  const start = list('filename start number')?.[0] ?? 0;
  const increment = list('filename increment')?.[0] ?? 1;
  const fileNumbers = list('filename numbers') ?? listed.map((_, i) => start + i * increment);
  const declared = list('number of steps')?.[0] ?? listed.length;

  const steps = Math.min(declared, listed.length, fileNumbers.length);
  if (steps < 1) throw entryError(group[0], path, `Time set ${id} lists no steps.`);
  if (declared !== steps || listed.length !== steps) {
    const text = `Time set ${id} declares ${declared} steps and lists ${listed.length} times; the first ${steps} are used.`;
    notes.push({ kind: 'repaired', text });
  }
  return { id, times: listed.slice(0, steps), fileNumbers: fileNumbers.slice(0, steps) };
}

function parseFileSet(group: Entry[], path: string): MultiStepFiles {
  const files: MultiStepFiles['files'] = [];
  let index = 0;
  for (const entry of group) {
    if (entry.key === 'filename index') [index = 0] = parseNumbers(entry, path);
    if (entry.key === 'number of steps') {
      files.push({ index, steps: parseNumbers(entry, path)[0] ?? 0 });
    }
  }
  return { id: setNumber(group[0]), files };
}

/** A description may follow the number. */
function setNumber({ key, value }: Entry): number {
  return key.endsWith(' set') ? parseInt(value, 10) : 1;
}

function parseNumbers(entry: Entry, path: string): number[] {
  // A minus sign after a digit starts a fixed-width field that touches the one before.
  const words = entry.value.split(/[\s,]+|(?<=\d)(?=-)/).filter(Boolean);
  return words.map((word) => {
    const number = Number(word.replace(/d/i, 'e'));
    if (Number.isFinite(number)) return number;
    throw entryError(entry, path, `${quoted(word)} in "${entry.key}" is not a number.`);
  });
}

function entryError(entry: Entry, path: string, cause: string): InputError {
  return fileError(path, cause, CASE_REMEDY, `line ${entry.line}`);
}
