import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../../src/core/model/input-error';
import { MOST_DEPTH, readProject, writeProject } from '../../../src/core/project/file';
import { allNodes } from '../../../src/core/project/tree';

const FROZEN = readFileSync('test/fixtures/project/version-1.eddyproj', 'utf8');
const read = (text: string) => readProject(text, 'a.eddyproj');
const withMeasurement = (measurement: object) =>
  JSON.stringify({
    format: 'eddyscope-project',
    version: 1,
    name: 'x',
    measurements: [{ name: 'm', paths: ['m'], ...measurement }],
  });

test('the frozen version 1 opens whole, and is written back the same', () => {
  expect(JSON.parse(writeProject(read(FROZEN)))).toEqual(JSON.parse(FROZEN));
});

test('any name survives the file', async () => {
  const name = fc.string({ unit: 'binary', minLength: 1 }).map((text) => `<${text}>`);
  await fc.assert(
    fc.property(name, (text) => {
      const project = { ...read(FROZEN), name: text };
      project.roots[0].children[0].name = text;
      expect(read(writeProject(project))).toEqual(project);
    }),
  );
});

test('a view that is out of range costs only that key, and not the project', () => {
  const view = { variable: 'p', density: NaN, band: [5, 5] as [number, number] };
  const project = readProject(readFileSync('test/fixtures/project/version-1.eddyproj', 'utf8'), '');
  project.roots[0].children = [{ kind: 'view', id: 'kept', name: 'kept', view }];
  const back = readProject(writeProject({ ...project, screen: { views: { one: view } } }), '');
  expect(back.roots[0].children[0]).toHaveProperty('view', { variable: 'p' });
  expect(back.screen?.views).toEqual({ one: { variable: 'p' } });
});

test('a file written by hand needs no ids, and may give numbers as numbers', () => {
  const psd = { kind: 'calculation', name: 'c', function: 'psd', settings: { width: 256 } };
  const twins = [{ ...psd, id: 'a' }, { ...psd, id: 'a' }, psd];
  const nodes = allNodes(read(`\uFEFF${withMeasurement({ children: twins })}`));
  expect(new Set(nodes.map(({ id }) => id)).size).toBe(4);
  expect(nodes[1]).toMatchObject({ settings: { width: '256' }, children: [] });
});

test.each([
  [FROZEN.replace('"version": 1', '"version": 4'), /^a\.eddyproj: .*version 4.*Update Eddyscope/],
  ['{"name": "other"}', /not an Eddyscope project/],
  [FROZEN.slice(0, 300), /not valid JSON/],
  [
    withMeasurement({ corrections: { trimm: 5 } }),
    /measurements\.0\.corrections\.trimm: There is no/,
  ],
  [withMeasurement({ paths: [] }), /measurements\.0\.paths: Expected a path/],
])('refusal %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('nesting is limited, however deep it goes', () => {
  const open = '{"kind":"calculation","name":"c","function":"sample","children":[';
  const nested = (depth: number) =>
    withMeasurement({ children: ['?'] }).replace('"?"', open.repeat(depth) + ']}'.repeat(depth));
  expect(allNodes(read(nested(MOST_DEPTH)))).toHaveLength(MOST_DEPTH + 1);
  expect(() => read(nested(2000))).toThrow(/Nested too deeply/);
});

test('a damaged file opens or is refused by name', async () => {
  const patch = fc.constantFrom('', '0', '-', '"', 'null', '[]', '{}', 'e999', ',');
  await fc.assert(
    fc.property(fc.nat(FROZEN.length), fc.nat(8), patch, (at, length, text) => {
      try {
        read(FROZEN.slice(0, at) + text + FROZEN.slice(at + length));
      } catch (error) {
        expect(isInputError(error) && error.message.startsWith('a.eddyproj')).toBe(true);
      }
    }),
    { numRuns: 1000 },
  );
});
