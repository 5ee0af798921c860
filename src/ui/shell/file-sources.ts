import type { FileHandle } from '../../core/import/file-handle';
import { importer } from '../reading/importer.svelte';
import type { FileSource } from '../reading/importer.svelte';

export function handleOf(file: File, path = file.webkitRelativePath || file.name): FileHandle {
  return { path, size: file.size, modified: file.lastModified, origin: file };
}

/** Shows the browser's own dialog, and opens what is chosen. */
export function pick(what: 'files' | 'folder'): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = true;
  input.webkitdirectory = what === 'folder';
  input.addEventListener('change', () => {
    const handles = Array.from(input.files ?? [], (file) => handleOf(file));
    void importer.open(async () => handles);
  });
  input.click();
}

/** Must be called during the drop event: the browser empties `transfer` afterwards. */
export function droppedFiles(transfer: DataTransfer): FileSource {
  const dropped = Array.from(transfer.items, (item) => item.webkitGetAsEntry() ?? item.getAsFile());
  return async (signal) => {
    const handles = await Promise.all(
      dropped.map((item) => {
        if (item instanceof File) return [handleOf(item)];
        return item ? filesUnder(item, signal) : [];
      }),
    );
    return handles.flat();
  };
}

async function filesUnder(entry: FileSystemEntry, signal: AbortSignal): Promise<FileHandle[]> {
  signal.throwIfAborted();
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    return new Promise((resolve) => {
      (entry as FileSystemFileEntry).file(
        (file) => resolve([handleOf(file, path)]),
        // Reading a handle with no origin fails, which reports this file and spares the others.
        () => resolve([{ path, size: 1 }]),
      );
    });
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    // Browsers list a folder a hundred entries at a time.
    const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (batch.length === 0) break;
    children.push(...batch);
  }
  return (await Promise.all(children.map((child) => filesUnder(child, signal)))).flat();
}
