import { basename, dirname, join, resolve } from 'node:path';
import { formatCount } from '../../core/model/format-number';
import { InputError } from '../../core/model/input-error';
import { resultsFolderOf } from '../../core/project/bundle/names';
import { parseArguments } from '../arguments';
import type { FlagKind } from '../arguments';
import { runJobs } from '../run-job';
import { print } from '../terminal';
import { RUN_USAGE } from '../usage';
import { loadProject } from './load-project';
import { locateInputs } from './locate';
import { makeNodes } from './make-nodes';
import { archivePlace, diskPlace } from './places';
import { planProject } from './plan';
import { isProjectsOwn, ResultsFolder } from './results-folder';

const FLAGS = new Map<string, FlagKind>([
  ['--case', 'value'],
  ['--results', 'value'],
  ['--force', 'switch'],
]);

export async function run(words: string[]): Promise<void> {
  const { paths, flags } = parseArguments(words, FLAGS);
  if (flags.has('--help')) return print(RUN_USAGE);
  if (paths.length !== 1) throw new InputError('Give one project file or bundle. See run --help.');
  const [path] = paths;
  const otherCase = flags.get('--case');
  const base = otherCase ?? dirname(path);
  const target = flags.get('--results') ?? join(base, resultsFolderOf(basename(path)));
  const force = flags.get('--force') === 'true';

  await runJobs(async (runJob) => {
    const { project, files, saved } = await runJob((job) => loadProject(job, path));
    const folder = new ResultsFolder(target, project);
    const omitted = new Set([resolve(path), ...folder.ownPaths()]);
    const place =
      files.length > 0 && !otherCase
        ? archivePlace(path, files)
        : diskPlace(base, (file) => omitted.has(file) || isProjectsOwn(file));
    const located = locateInputs(project, place, Boolean(otherCase));
    await folder.followRenames();
    // What came with the project is of its own case, and says nothing about another.
    const bundled = otherCase ? new Map() : saved();

    const steps = await runJob((job) =>
      planProject(job, project, { located, folder, bundled, force }),
    );
    const failures = await makeNodes(steps, { project, runJob, folder });
    if (failures > 0) throw new InputError(`${formatCount(failures, 'node')} failed.`);
  });
}
