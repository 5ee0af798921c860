import { isSystemFile } from '../../formats/system-files';
import type { FileHandle } from '../../import/file-handle';
import type { Job } from '../../jobs/pool';
import { InputError } from '../../model/input-error';
import { fillGroup } from '../../store/storage';
import { isProjectFile } from '../file';
import { mayHoldProject } from './may-hold-project';
import { noteFailure, openProject } from './opening';
import type { Opening } from './opening';

/** A solver may write a JSON file or a zip for every frame. Only so many are looked into. */
const MOST_CANDIDATES = 100;

/**
 * The projects in a drop: loose, in folders or in zips, those nearest the top first. If there are
 * some but none can be opened, this throws `InputError`; otherwise the reasons join their `failures`.
 */
export async function findProjects(job: Job, handles: FileHandle[]): Promise<Opening[]> {
  const candidates = handles
    .filter((handle) => mayHoldProject([handle]) && !isSystemFile(handle.path))
    .map((handle) => ({
      handle,
      doubtful: Number(!isProjectFile(handle.path, '')),
      depth: depthOf(handle.path),
    }))
    .sort((a, b) => a.doubtful - b.doubtful || a.depth - b.depth)
    .slice(0, MOST_CANDIDATES)
    .map(({ handle }) => handle);
  if (candidates.length === 0) return [];
  const held = await job.run('listProjects', candidates);
  const isLoose = ({ path }: FileHandle): boolean => !/\.zip$/i.test(path);
  const loose = candidates.flatMap((candidate, at) => (isLoose(candidate) ? held[at] : []));

  async function open(
    candidate: FileHandle,
    project: string,
    projects: string[],
    group: string,
  ): Promise<Opening> {
    if (isLoose(candidate)) {
      return openProject(job, project, {
        files: handles,
        failures: new Map(),
        projects: loose,
        prefix: '',
        group,
      });
    }
    const unpacked = await job.run('unpackProject', {
      archive: candidate,
      project,
      projects,
      group,
    });
    return openProject(job, project, {
      ...unpacked,
      projects,
      prefix: `${candidate.path}/`,
      group,
    });
  }

  const openings: Opening[] = [];
  const failures: string[] = [];
  try {
    for (const [at, candidate] of candidates.entries()) {
      for (const project of held[at].slice(0, MOST_CANDIDATES)) {
        await noteFailure(failures, async () =>
          openings.push(
            await fillGroup(job.storage, 'bundle', (group) =>
              open(candidate, project, held[at], group),
            ),
          ),
        );
      }
    }
  } catch (error) {
    await Promise.all(openings.map(({ group }) => job.storage.remove(group)));
    throw error;
  }
  if (openings.length === 0 && failures.length > 0) throw new InputError(failures.join(' '));
  for (const opening of openings) opening.failures.push(...failures);
  return openings.sort((a, b) => depthOf(a.path) - depthOf(b.path));
}

function depthOf(path: string): number {
  return path.split('/').length;
}
