import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { MeshPoints } from '../../model/points';
import { quoted } from './cursor';

/** A `key: value` line of a case file. */
export interface Entry {
  section: string;
  key: string;
  /** With the lines that continue it. */
  value: string;
  line: number;
}

/** How a case file points to the files of its geometry or of one variable. */
export interface Reference {
  /** A file name, in which a run of `*` stands for a number. */
  pattern: string;
  timeSet?: number;
  fileSet?: number;
}

export interface GeometryReference extends Reference {
  /** Where only coordinates change: the one step that also lists the elements. */
  connectivityStep?: number;
}

export interface CaseVariable extends Reference {
  name: string;
  location: MeshPoints['location'];
  components: number;
}

interface CaseFile {
  geometry: GeometryReference;
  variables: CaseVariable[];
  notes: Note[];
}

export const CASE_REMEDY = 'Correct the case file, or export the case again.';
export const EXPORT_GOLD = 'Export the case as EnSight Gold, in C binary or ASCII.';

const COMPONENTS = new Map([
  ['scalar', 1],
  ['vector', 3],
  ['tensor symm', 6],
  ['tensor asym', 9],
]);

export function parseEntries(text: string): Entry[] {
  const entries: Entry[] = [];
  let section = '';
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/"[^"]*"|(?<!\S)#.*/g, (m) => (m[0] === '#' ? '' : m)).trim();
    const colon = line.indexOf(':');
    const previous = entries.at(-1);
    if (colon >= 0) {
      const key = line.slice(0, colon).trim().toLowerCase().replace(/\s+/g, ' ');
      entries.push({ section, key, value: line.slice(colon + 1).trim(), line: index + 1 });
    } else if (/^[a-z_]+$/i.test(line)) {
      section = line.toLowerCase();
    } else if (section === 'time' && previous?.section === section) {
      previous.value += `\n${line}`;
    }
  }
  return entries;
}

/** Splits at spaces outside quotes. */
export function wordsOf({ value }: Entry): string[] {
  return [...value.matchAll(/"([^"]*)"|\S+/g)].map((match) => match[1] ?? match[0]);
}

export function parseCase(entries: Entry[], path: string): CaseFile {
  requireGold(entries, path);
  const model = entries.find(({ key }) => key === 'model');
  if (!model?.value) throw fileError(path, 'It names no geometry file.', CASE_REMEDY);

  const variables: CaseVariable[] = [];
  const notes: Note[] = [];
  for (const entry of entries.filter(({ section }) => section === 'variable')) {
    const variable = parseVariable(entry, path);
    if (variable) variables.push(variable);
    else notes.push(unsupportedNote(entry));
  }
  if (entries.some(({ key }) => key === 'rigid_body')) {
    notes.push({ kind: 'skipped', text: 'Rigid-body motion is not applied to the mesh.' });
  }
  return { geometry: parseModel(model), variables, notes };
}

function requireGold(entries: Entry[], path: string): void {
  const type = entries.find(({ key }) => key === 'type')?.value ?? '';
  if (/^master_server/i.test(type)) {
    const cause = 'This is an EnSight server-of-servers file, which only lists other cases.';
    throw fileError(path, cause, 'Open those cases, or export the run as a single case.');
  }
  if (!/^ensight\s+gold/i.test(type)) {
    throw fileError(path, 'This is the older EnSight 6 format, which is not read.', EXPORT_GOLD);
  }
}

/** Takes the optional set numbers off the front of `words`, leaving at least `keep` of them. */
function takeSets(words: string[], keep: number): Omit<Reference, 'pattern'> {
  const take = (): number | undefined =>
    words.length > keep && /^\d+$/.test(words[0]) ? Number(words.shift()) : undefined;
  return { timeSet: take(), fileSet: take() };
}

/** `model: [time set] [file set] name [change_coords_only [step]]` */
function parseModel(entry: Entry): GeometryReference {
  const words = wordsOf(entry);
  const flag = words.indexOf('change_coords_only');
  const connectivityStep = flag < 0 ? undefined : Number(words.splice(flag)[1] ?? 0);
  const sets = takeSets(words, 1);
  return { ...sets, pattern: words.join(' '), connectivityStep };
}

/** `kind per place: [time set] [file set] description name` */
function parseVariable(entry: Entry, path: string): CaseVariable | undefined {
  const [kind, place] = entry.key.split(' per ');
  const components = COMPONENTS.get(kind);
  if (!components || (place !== 'node' && place !== 'element')) return undefined;

  const words = wordsOf(entry);
  const sets = takeSets(words, 2);
  const pattern = words.pop();
  if (!pattern || words.length === 0) {
    throw fileError(path, 'A variable needs a name and a file.', CASE_REMEDY, `line ${entry.line}`);
  }
  const location = place === 'node' ? 'node' : 'cell';
  return { ...sets, pattern, name: words.join(' '), location, components };
}

function unsupportedNote(entry: Entry): Note {
  const name = wordsOf(entry).find((word) => !/^\d+$/.test(word)) ?? 'a variable';
  const text = `Passed over ${name}: variables of the kind ${quoted(entry.key)} are not read.`;
  return { kind: 'skipped', text };
}
