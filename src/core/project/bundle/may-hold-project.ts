import type { FileHandle } from '../../import/file-handle';

/** From the names alone, so that the code that opens projects is loaded only when it may be needed. */
export function mayHoldProject(handles: Pick<FileHandle, 'path'>[]): boolean {
  return handles.some(({ path }) => /\.(eddyproj|json|zip)$/i.test(path));
}
