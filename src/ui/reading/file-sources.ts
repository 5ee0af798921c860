import type { FileHandle } from '../../core/import/file-handle';
import { InputError } from '../../core/model/input-error';
import { PROJECT_EXTENSION } from '../../core/project/file';
import { importer } from './importer.svelte';
import type { FileSource } from './importer.svelte';
import { arrival } from '../state/arrival.svelte';
import { filesUnder, handleOf } from './dropped-folder';

/** Shows the browser's own dialog, and hands over what is chosen: by default, as a drop. */
export function pick(
  what: 'files' | 'folder' | 'project',
  take = (handles: FileHandle[]): unknown => importer.open(async () => handles),
): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = what !== 'project';
  input.webkitdirectory = what === 'folder';
  if (what === 'project') input.accept = `.${PROJECT_EXTENSION},.json,.zip`;
  input.addEventListener('change', () => {
    if (input.files?.length) take(Array.from(input.files, (file) => handleOf(file)));
  });
  input.click();
  arrival.isExpected = true;
}

/** A file that lies beside the app. Nothing is ever fetched from another origin. */
export function fetchedFile(path: string): FileSource {
  return async (signal) => {
    // Safari before 18 has no URL.parse. A link that cannot be parsed has no origin.
    const link = Object.assign(document.createElement('a'), { href: path });
    if (link.origin !== location.origin)
      throw new InputError(`${path} is on another site. Download it, and drop it here.`);
    const response = await fetch(link.href, { signal, mode: 'same-origin' }).catch(() => null);
    if (!response?.ok)
      throw new InputError(`${path} could not be downloaded. Check the link and the connection.`);
    const origin = await response.blob();
    return [{ path: path.split('/').at(-1) ?? path, size: origin.size, origin }];
  };
}

/** Must be called during the drop event: the browser empties `transfer` afterwards. */
export function droppedFiles(transfer: DataTransfer): FileSource {
  const dropped = Array.from(transfer.items, (item) => item.webkitGetAsEntry() ?? item.getAsFile());
  const files = dropped.filter((item) => item instanceof File).map((file) => handleOf(file));
  const entries = dropped.filter((item) => item !== null && !(item instanceof File));
  return async (signal) => [...files, ...(await filesUnder(entries as FileSystemEntry[], signal))];
}
