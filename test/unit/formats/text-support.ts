import type { Format, Piece, Recording } from '../../../src/core/formats/format';
import type { FileSet, SourceFile } from '../../../src/core/formats/source';

interface Frames {
  times: number[];
  values: number[][];
  /** From the scan and from reading, as "kind: text" lines. */
  notes: string;
}

export async function recognisedFiles(format: Format, files: FileSet): Promise<SourceFile[]> {
  const recognised: SourceFile[] = [];
  for (const file of files.values()) {
    if (format.recognises(await file.read(0, 2 ** 16), file.path)) recognised.push(file);
  }
  return recognised;
}

export async function readFrames(
  format: Format,
  recording: Recording,
  files: FileSet,
  pieces: Piece[] = recording.pieces,
): Promise<Frames> {
  const notes = [...recording.notes];
  let times: number[] = [];
  const values: number[][] = [];
  for await (const run of format.read(recording.layout, pieces, files, (n) => notes.push(n))) {
    times = times.concat(Array.from(run.times));
    run.values.forEach((array, i) => (values[i] = (values[i] ?? []).concat(Array.from(array))));
  }
  return { times, values, notes: notes.map((note) => `${note.kind}: ${note.text}`).join('\n') };
}

/** Recognises, scans and reads everything, as the app does. */
export async function readAll(format: Format, files: FileSet) {
  const {
    recordings,
    failures,
    passedOver = [],
  } = await format.scan(await recognisedFiles(format, files), files);
  const read = recordings.map(async (recording) => ({
    ...recording,
    ...(await readFrames(format, recording, files)),
  }));
  const reasons = passedOver.map(({ reason }) => reason);
  return { recordings: await Promise.all(read), failures, reasons };
}

/** Each variable as "name[components]|unit", less whatever is 1 or empty. */
export function labelsOf({ variables }: Pick<Recording, 'variables'>): string[] {
  return variables.map(
    ({ name, unit, components }) =>
      name + (components > 1 ? `[${components}]` : '') + (unit && `|${unit}`),
  );
}

const ENCODINGS = {
  'utf-8': (text: string) => Buffer.from(text),
  'utf-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'windows-1252': (text: string) => Buffer.from(text, 'latin1'),
  'utf-16le': (text: string) => Buffer.from(text, 'utf16le'),
  'utf-16le with a mark': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf-16be': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  'utf-16be with a mark': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

type EncodingName = keyof typeof ENCODINGS;
export const ENCODING_NAMES = Object.keys(ENCODINGS) as EncodingName[];

export function encode(text: string, encoding: EncodingName): Uint8Array {
  return new Uint8Array(ENCODINGS[encoding](text));
}

/** `text` cut to `length` bytes, with some bytes overwritten. */
export function damage(text: string, length: number, changes: [number, number][]): Uint8Array {
  const bytes = encode(text, 'utf-8');
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  return bytes.slice(0, length);
}
