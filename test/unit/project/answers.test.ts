import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NO_SOURCE } from '../../../src/core/analysis/whole-calculation';
import { answered } from '../../../src/core/project/answers';
import { readProject, versionFor, writeProject } from '../../../src/core/project/file';
import type { ExportNode } from '../../../src/core/project/nodes';
import { signatureOf } from '../../../src/core/project/signature';
import { findNode, updateNode } from '../../../src/core/project/tree';

const FROZEN = readFileSync('test/fixtures/project/version-3.eddyproj', 'utf8');
const project = readProject(FROZEN, '');
const table = findNode(project, 'table') as ExportNode;

test('the frozen version 3 is written back the same, and only answers call for it', () => {
  expect(JSON.parse(writeProject(project))).toEqual(JSON.parse(FROZEN));
  expect(versionFor(updateNode(project, table, { answers: undefined }))).toBe(1);
});

test('an export goes out of date with its answers', () => {
  const signatures = [undefined, { density: 1.2 }, { density: 1000 }, { timeStep: 1.2 }].map(
    (answers) => signatureOf([{ ...table, answers }]),
  );
  expect(new Set(signatures).size).toBe(4);
});

test.each([
  [null, undefined, 0.25],
  [2, 2, 0.25],
  [2.0000001, 2, 0.25],
  [0.002, 2, 0.002],
  [2, undefined, 2],
  [null, 2, null],
])('files with a step of %s, where they had %s, are exported with %s', (step, filesStep, used) => {
  const source = { ...NO_SOURCE, time: { frames: 8, start: 0, step } };
  const { dataset, notes } = answered(source, { timeStep: 0.25, filesStep });
  expect(dataset.time.step).toBe(used);
  expect(notes.map(({ kind }) => kind)).toEqual([used === 0.25 ? 'assumed' : 'caution']);
});

test.each([
  ['"density": 1000', '"density": 0'],
  ['"timeStep"', '"timestep"'],
])('an answer is refused where %s becomes %s', (good, bad) => {
  expect(() => readProject(FROZEN.replace(good, bad), 'a.eddyproj')).toThrow(
    /a\.eddyproj.*answers/,
  );
});
