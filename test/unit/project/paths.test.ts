import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRange } from '../../../src/cli/whole-io';
import { summarise } from '../../../src/core/import/summary';
import { chooseDataset } from '../../../src/core/project/make';
import { filesAt, pathsFor, relocate } from '../../../src/core/project/paths';
import { fingerprintOf } from '../../../src/core/project/signature';
import { localPool } from '../../support/pool';

const handles = (...paths: string[]) => paths.map((path) => ({ path, size: 1 }));
const frames = (pattern: string) => [1, 2, 3, 4, 5].map((n) => pattern.replace('#', String(n)));

test.each([
  [['a.csv'], ['a.csv']],
  [frames('wall_#.vtp'), ['wall_*.vtp']],
  [['case/post/probes/0/p', 'case/post/probes/0/U'], ['case/post/probes']],
  [frames('case/surfaces/0.#/wall.vtp'), ['case/surfaces']],
  [['case/walls/w.case', ...frames('case/walls/data/#/p')], ['case/walls']],
  [
    ['walls/w.case', ...frames('walls/data/#/p')],
    ['walls/w.case', 'walls/data'],
  ],
])('%j is named %j', (files, paths) => {
  expect(pathsFor(files, handles(...files))).toEqual(paths);
});

test('the paths for any files take all of them in', async () => {
  const step = fc.constantFrom('a', 'b1', 'b2', 'b3', 'b4', '0', '0.5', '1e-05', 'x y', 'é*');
  const path = fc.array(step, { minLength: 1, maxLength: 4 }).map((steps) => steps.join('/'));
  await fc.assert(
    fc.property(fc.uniqueArray(path, { minLength: 1 }), (files) => {
      const drop = handles(...files);
      expect(filesAt(pathsFor(files, drop), drop)).toHaveLength(files.length);
    }),
  );
});

test('paths are found again in another case, or not at all', () => {
  const paths = ['caseA/post/walls'];
  expect(relocate(paths, handles('caseB/post/walls/p', 'caseB/walls/p'))).toEqual([
    'caseB/post/walls',
  ]);
  expect(relocate(paths, handles('walls/p'))).toEqual(['walls']);
  expect(relocate(paths, handles('caseB/post/walls2/p'))).toBeNull();
});

test('a fingerprint follows the files, and not their folder', () => {
  const file = { path: 'a/p', size: 4, modified: 1 };
  const changes = [{}, { path: 'b/p' }, { size: 5 }, { modified: 2 }, { path: 'a/q' }];
  const [first, ...others] = changes.map((change) => fingerprintOf([{ ...file, ...change }]));
  expect(others.map((other) => other === first)).toEqual([true, false, false, false]);
});

const corpus = process.env.EDDYSCOPE_CORPUS ?? '';

test.skipIf(!corpus).each(['openfoam-mirror', 'openfoam-cylinder', 'public', 'typed'])(
  'each dataset of %s is found again from its own paths alone',
  async (folder) => {
    const root = join(corpus, folder);
    const drop = readdirSync(root, { recursive: true, encoding: 'utf8' })
      .map((name) => join(root, name))
      .filter((path) => statSync(path).isFile())
      .map((path) => {
        const read = async (start: number, end: number) => readRange(path, start, end);
        return { path: relative(dirname(root), path), size: statSync(path).size, origin: { read } };
      });
    const pool = localPool();
    const scan = async (files: typeof drop) => {
      const { found } = await pool.run({ priority: 'batch' }, (job) =>
        job.run('scanFiles', { handles: files, group: `archive ${Math.random()}` }),
      );
      return summarise(found);
    };
    const found = await scan(drop);
    expect(found.length).toBeGreaterThan(1);
    for (const summary of found) {
      const own = filesAt(pathsFor(summary.files, drop), drop) as typeof drop;
      const { points, frames, variables, files } = summary;
      const again = chooseDataset(summary.name, await scan(own));
      expect(again, summary.name).toMatchObject({ points, frames, variables });
      expect(again?.files[0]).toBe(files[0]);
    }
  },
);
