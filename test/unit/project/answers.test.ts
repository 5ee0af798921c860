import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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
  ['"density": 1000', '"density": 0'],
  ['"timeStep"', '"timestep"'],
])('an answer is refused where %s becomes %s', (good, bad) => {
  expect(() => readProject(FROZEN.replace(good, bad), 'a.eddyproj')).toThrow(
    /a\.eddyproj.*answers/,
  );
});
