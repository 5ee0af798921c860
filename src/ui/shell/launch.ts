import type { FileHandle } from '../../core/import/file-handle';
import { importer } from '../reading/importer.svelte';
import { handleOf } from '../reading/dropped-folder';

declare global {
  interface Window {
    launchQueue?: {
      setConsumer(consume: (launch: { files: FileSystemFileHandle[] }) => void): void;
    };
  }
}

function read(file: FileSystemFileHandle): Promise<FileHandle> {
  // Reading a handle with no origin fails, which reports this file and spares the others.
  return file.getFile().then(handleOf, () => ({ path: file.name, size: 1 }));
}

/** Opens the files that the system hands to the installed app, as if they had been dropped. */
export function openLaunchedFiles(): void {
  window.launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) void importer.open(() => Promise.all(files.map(read)));
  });
}
