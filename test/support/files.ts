import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { FileSet, SourceFile } from '../../src/core/formats/source';

export function memoryFile(path: string, content: string | Uint8Array): SourceFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { path, size: bytes.length, read: async (start, end) => bytes.slice(start, end) };
}

export function memoryFiles(contents: Record<string, string | Uint8Array>): FileSet {
  return new Map(Object.entries(contents).map(([path, data]) => [path, memoryFile(path, data)]));
}

/** A file or folder on disk, with the paths it would have if it were dropped on the app. */
export function diskFiles(path: string): FileSet {
  const load = (file: string) => new Uint8Array(readFileSync(file));
  if (statSync(path).isFile()) return memoryFiles({ [basename(path)]: load(path) });
  const files = readdirSync(path, { recursive: true, encoding: 'utf8' })
    .map((name) => join(path, name))
    .filter((file) => statSync(file).isFile());
  return memoryFiles(
    Object.fromEntries(
      files.map((file) => [relative(dirname(path), file).replaceAll('\\', '/'), load(file)]),
    ),
  );
}
