import { folderOf } from '../../formats/source';
import { isSystemFile } from '../../formats/system-files';
import { resultsFolderOf } from './names';

/**
 * Of the files in a drop or a zip that holds `projects`: those in one's results folder, and the
 * others in or below its folder that are no project's.
 */
export function belongingsOf<File extends { path: string }>(
  project: string,
  projects: string[],
  files: File[],
): { inputs: File[]; results: File[] } {
  const folder = folderOf(project) && `${folderOf(project)}/`;
  const own = `${resultsFolderOf(project)}/`;
  const reserved = new Set([...projects, ...projects.map(resultsFolderOf)]);
  const isReserved = (path: string): boolean =>
    path !== '' && (reserved.has(path) || isReserved(folderOf(path)));
  return {
    inputs: files.filter(
      ({ path }) => path.startsWith(folder) && !isReserved(path) && !isSystemFile(path),
    ),
    results: files.filter(({ path }) => path.startsWith(own)),
  };
}
