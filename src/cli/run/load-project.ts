import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isZip } from '../../core/import/archive/zip-directory';
import type { FileHandle } from '../../core/import/file-handle';
import type { Job } from '../../core/jobs/pool';
import { fileError, isInputError } from '../../core/model/input-error';
import { findProjects } from '../../core/project/bundle';
import { resultsFolderOf } from '../../core/project/bundle/names';
import type { SavedOutput } from '../../core/project/bundle/opening';
import { MOST_PROJECT_BYTES, readProject } from '../../core/project/file';
import type { Project } from '../../core/project/nodes';
import { systemError, tell } from '../terminal';
import { readRange } from '../whole-io';
import { ResultsFolder } from './results-folder';

interface Loaded {
  project: Project;
  /** What else a bundle holds. */
  files: FileHandle[];
  /** The results that came with it, by node id. */
  saved(): Map<string, SavedOutput>;
}

const CHOOSE = 'Give a project or bundle that was saved by the app.';

/** A project file or a bundle, whatever it is called. */
export async function loadProject(job: Job, path: string): Promise<Loaded> {
  const content = inspect(path);
  if (typeof content === 'string') {
    const project = readProject(content, path);
    const saved = (): Map<string, SavedOutput> =>
      new ResultsFolder(resultsFolderOf(path), project).saved();
    return { project, files: [], saved };
  }
  const [opening, ...others] = await findProjects(job, [content]);
  if (!opening) throw fileError(path, 'This zip is damaged, or holds no project.', CHOOSE);
  if (others.length > 0) {
    throw fileError(path, 'This zip holds several projects.', 'Unpack it, and run one of them.');
  }
  for (const failure of opening.failures) tell('warning', failure);
  return { project: opening.project, files: opening.files, saved: () => opening.saved };
}

/** A zip's handle, or else the file's text. */
function inspect(path: string): FileHandle | string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw fileError(path, 'This is not a file.', CHOOSE);
    const { size, mtimeMs } = stats;
    if (isZip(readRange(path, 0, Math.min(size, 6)))) {
      const name = basename(path).replace(/(\.zip)?$/i, '.zip');
      return { path: name, size, modified: Math.floor(mtimeMs), origin: resolve(path) };
    }
    if (size > MOST_PROJECT_BYTES)
      throw fileError(path, 'This is too large for a project.', CHOOSE);
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw isInputError(error) ? error : systemError(`"${path}"`, 'read', error);
  }
}
