import { fileError, isInputError } from '../../model/input-error';
import type { FileSet, SourceFile } from '../source';

/** Opens each file in turn. One that is at fault gives a message, and never costs the others. */
export async function openEach<Opened>(
  files: SourceFile[],
  open: (file: SourceFile) => Promise<Opened>,
): Promise<{ opened: Opened[]; failures: string[] }> {
  const opened: Opened[] = [];
  const failures: string[] = [];
  for (const file of files) {
    try {
      opened.push(await open(file));
    } catch (error) {
      if (!isInputError(error)) throw error;
      failures.push(error.message);
    }
  }
  return { opened, failures };
}

/** A file that a scan found earlier, for reading. */
export function reopen(files: FileSet, path: string): SourceFile {
  const file = files.get(path);
  if (!file) throw fileError(path, 'The file is no longer there.', 'Open the data again.');
  return file;
}
