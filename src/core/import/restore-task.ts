import { formatNamed } from '../formats/registry';
import type { TaskContext } from '../jobs/context';
import type { Matrix } from '../store/matrix';
import { writeRun } from '../store/write-matrix';
import { openFiles } from './file-handle';
import type { ReadRequest } from './read-task';

export interface RestoreRequest extends Pick<
  ReadRequest,
  'format' | 'layout' | 'pieces' | 'handles'
> {
  /** One for each component of each variable, with a run for each of these pieces. */
  matrices: Matrix[];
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
