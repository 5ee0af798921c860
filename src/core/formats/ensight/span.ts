import { fileError, type InputError } from '../../model/input-error';
import type { FileSet } from '../source';
import { AsciiCursor } from './ascii-cursor';
import { CBinaryCursor, type Cursor } from './cursor';

/** The bytes of one time step: a whole file, or a stretch of one that holds many steps. */
export interface Span {
  path: string;
  start: number;
  end: number;
}

export const DROP_FOLDER = 'Drop the whole folder that holds the case file and its data.';

/** Browsers do not allocate a larger buffer. */
const MAX_SPAN_BYTES = 2e9;

export function missingFileError(casePath: string, path: string): InputError {
  return fileError(casePath, `It needs ${path}, which is missing or empty.`, DROP_FOLDER);
}

export async function readSpan({ path, start, end }: Span, files: FileSet): Promise<Uint8Array> {
  const file = files.get(path);
  if (!file) throw fileError(path, 'The file is missing.', DROP_FOLDER);
  if (end - start > MAX_SPAN_BYTES) {
    throw fileError(path, 'One time step exceeds the limit of 2 GB.', 'Export fewer parts.');
  }
  return file.read(start, end);
}

export function openCursor(bytes: Uint8Array, span: Span, binary: boolean): Cursor {
  return new (binary ? CBinaryCursor : AsciiCursor)(bytes, span.path, span.start);
}
