import { fileName, folderOf } from './source';

/** The path, among the user's files, of a name in a case or index file. It may not exist. */
export function resolvePath(indexPath: string, name: string): string {
  const slashed = name.replaceAll('\\', '/');
  // An absolute path belongs to the machine that wrote it: look beside the index.
  const relative = /^([a-z]:)?\//i.test(slashed) ? fileName(slashed) : slashed;
  const segments: string[] = [];
  for (const segment of `${folderOf(indexPath)}/${relative}`.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}
