import type { FileHandle } from '../../core/import/file-handle';

/** Each request to the browser costs the page a little, and thousands at once would stall it. */
const REQUESTS_AT_ONCE = 48;

export function handleOf(file: File, path = file.webkitRelativePath || file.name): FileHandle {
  return { path, size: file.size, modified: file.lastModified, origin: file };
}

/** Every file in or under some dropped entries, in no particular order. */
export function filesUnder(tops: FileSystemEntry[], signal: AbortSignal): Promise<FileHandle[]> {
  const waiting = [...tops];
  const files: FileHandle[] = [];
  let busy = 0;

  async function visit(entry: FileSystemEntry): Promise<void> {
    signal.throwIfAborted();
    if (entry.isFile) return void files.push(await open(entry as FileSystemFileEntry));
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    for (;;) {
      // Browsers list a folder a hundred entries at a time.
      const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
      if (batch.length === 0) return;
      waiting.push(...batch);
    }
  }

  return new Promise((resolve, reject) => {
    function advance(): void {
      for (const entry of waiting.splice(Math.max(0, waiting.length - (REQUESTS_AT_ONCE - busy)))) {
        busy++;
        visit(entry).then(() => {
          busy--;
          advance();
        }, reject);
      }
      if (busy === 0) resolve(files);
    }
    advance();
  });
}

function open(entry: FileSystemFileEntry): Promise<FileHandle> {
  const path = entry.fullPath.slice(1);
  return new Promise((resolve) =>
    entry.file(
      (file) => resolve(handleOf(file, path)),
      // Reading a handle with no origin fails, which reports this file and spares the others.
      () => resolve({ path, size: 1 }),
    ),
  );
}
