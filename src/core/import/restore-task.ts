import { openResult } from '../formats/eddy/open';
import type { Recording, Saved } from '../formats/format';
import { formatNamed } from '../formats/registry';
import type { TaskContext } from '../jobs/context';
import type { Matrix } from '../store/matrix';
import { writeRun } from '../store/write-matrix';
import { openFile, openFiles } from './file-handle';
import type { FileHandle } from './file-handle';
import type { ReadRequest } from './read-task';

export interface RestoreRequest extends Pick<
  ReadRequest,
  'format' | 'layout' | 'pieces' | 'handles'
> {
  /** One for each component of each variable, with a run for each of these pieces. */
  matrices: Matrix[];
}

/** All of a file that must be a result file, but its values. */
export function openSaved(
  handle: FileHandle,
  context: TaskContext,
): Promise<Recording & { saved: Saved }> {
  return openResult(openFile(handle, context));
}

/** Copies some pieces of a saved dataset into tiles, with every value as it is. */
export async function restorePieces(request: RestoreRequest, context: TaskContext): Promise<void> {
  const { format, layout, pieces, handles, matrices } = request;
  const files = openFiles(handles, context);
  let piece = 0;
  for await (const { values } of formatNamed(format).read(layout, pieces, files, () => undefined)) {
    context.signal.throwIfAborted();
    for (const [index, matrix] of matrices.entries()) {
      await writeRun(context.storage, matrix, matrix.runs[piece].name, [values[index]]);
    }
    piece++;
  }
}
