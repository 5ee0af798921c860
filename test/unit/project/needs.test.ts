import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { namedSettings, tableSummary } from '../../../src/core/project/brief-settings';
import { describeRequest } from '../../../src/core/project/describe-request';
import { readProject, versionFor, writeProject } from '../../../src/core/project/file';
import { needsOf } from '../../../src/core/project/needs';
import type { CalculationNode, Project } from '../../../src/core/project/nodes';
import type { Stamp } from '../../../src/core/project/output';
import { standingsOf } from '../../../src/core/project/standing';
import * as tree from '../../../src/core/project/tree';
import type { ViewState } from '../../../src/core/project/view-state';

const FROZEN = readFileSync('test/fixtures/project/version-2.eddyproj', 'utf8');
const project = readProject(FROZEN, '');
const node = (id: string) => tree.findNode(project, id) as CalculationNode;
const taking = (id: string, others: string, from = project) =>
  tree.updateNode(from, node(id), { settings: { with: others } });

type Files = Record<string, string | undefined>;
const FILES: Files = { sides: 'S', cap: 'C', wake: 'W' };

const standings = (changed: Project, outputs: Map<string, Stamp>, files: Files) =>
  standingsOf(changed, outputs, ({ id }) => ({ fingerprint: files[id], atHand: !!files[id] }));
const MADE = standings(project, new Map(), FILES) as Map<string, Stamp>;

const having = (status: string, changed: Project, outputs: Map<string, Stamp>, files: Files) =>
  [...standings(changed, outputs, files)]
    .filter(([, one]) => one.status === status)
    .map(([id]) => id);
const stale = (changed: Project, files = FILES) => having('out of date', changed, MADE, files);

test('the frozen version 2 is written back the same, and its stored results stay up to date', () => {
  expect(JSON.parse(writeProject(project))).toEqual(JSON.parse(FROZEN));
  expect(MADE.get('level')).toMatchObject({ signature: '4784180ab3a9b7ec', fingerprint: 'S+C+W' });
  expect(MADE.get('swing')).toMatchObject({ signature: '82f8038b6f44fa15', fingerprint: '' });
});

test('version 2 is written only for what version 1 could not hold', () => {
  const without = (...ids: string[]) => versionFor(ids.reduce(tree.removeNode, project));
  expect([without('heard'), without('dipole'), without('heard', 'dipole')]).toEqual([2, 2, 1]);
  const showing = (graph: string) => {
    const one = { graphs: { kinds: [[0, graph]] } } as ViewState;
    return versionFor({ name: 'x', roots: [], screen: { views: { one } } });
  };
  expect(['spectrum', 'directivity'].map(showing)).toEqual([1, 2]);
});

test('a graph from a later version does not cost the project, and is written back', () => {
  const screen = { views: { one: { graphs: { kinds: [[0, 'cepstrum']] } } } };
  const later = readProject(JSON.stringify({ ...JSON.parse(FROZEN), screen }), '');
  expect(JSON.parse(writeProject(later)).screen).toEqual(screen);
});

test('each node comes after all that it takes, and a source needs no files', () => {
  const order = ['sides', 'cap', 'wake', 'thinned', 'heard', 'level', 'mean'];
  expect([...needsOf(project).keys()]).toEqual([...order, 'dipole', 'swing', 'table']);
  const runnable = having('not run', project, new Map(), { sides: 'S', cap: 'C' });
  expect(runnable).toEqual(['sides', 'cap', 'mean', 'dipole', 'swing', 'table']);
});

test('a node goes out of date with the settings, corrections and files of what it takes', () => {
  const change = (id: string, to: Partial<CalculationNode>) =>
    tree.updateNode(project, node(id), to);
  expect(stale(project)).toEqual([]);
  expect(stale(change('cap', { name: 'lid' }))).toEqual([]);
  expect(stale(change('cap', { corrections: { trim: 1 } }))).toEqual(['heard', 'level']);
  expect(stale(change('thinned', { settings: {} }))).toEqual(['thinned', 'heard', 'level']);
  expect(stale(project, { ...FILES, wake: 'X' })).toEqual(['wake', 'thinned', 'heard', 'level']);
  expect(stale(tree.removeNode(project, 'cap'))).toEqual(['heard', 'level']);
  // These two are read in the same way, and differ only in their files.
  expect(stale(taking('heard', 'wake,thinned'))).toEqual(['heard', 'level']);
});

test('files that were never seen do not hide a change to the others', () => {
  const outputs = new Map([['heard', MADE.get('heard')!]]);
  expect(having('done', project, outputs, { cap: 'C' })).toEqual(['heard']);
  expect(having('out of date', project, outputs, { cap: 'X' })).toEqual(['heard']);
});

test.each([
  [tree.removeNode(project, 'cap'), /not in the project/],
  [taking('heard', 'table'), /not in the project/],
  [taking('heard', 'cap,cap'), /cap twice/],
  [taking('heard', 'sides'), /sides twice/],
  [taking('heard', 'heard'), /cannot be made without it/],
  [taking('heard', 'level'), /rms, which cannot be made without it/],
  [taking('thinned', 'level'), /sample, which cannot be made without it/],
])('a setting that cannot be followed is a fault of its node: %#', (changed, message) => {
  expect(needsOf(changed).get('heard')).toMatchObject({ fault: expect.stringMatching(message) });
  expect(needsOf(changed).get('level')?.fault).toBeUndefined();
});

test('a copy takes the copies of what was copied with it', () => {
  const [sides] = taking('heard', 'mean,cap').roots;
  const [heard, mean] = tree.copyOf(sides).children as CalculationNode[];
  expect(mean.id).not.toBe('mean');
  expect(heard.settings.with).toBe(`${mean.id},cap`);
});

test('settings are shown with names, and tables by their rows', () => {
  const shown = namedSettings(tree.removeNode(project, 'cap'), node('heard'));
  expect(shown.with).toBe('a removed dataset, wake / sample');
  expect(tableSummary('# run 2\nx;y;z\n1;2;3\nmic: -1;.5;0\n')).toBe('2 rows');
  expect(tableSummary('1,2,3;'.repeat(36))).toBe('36 rows');
  expect(tableSummary('1,2,3; 4,5,6')).toBeUndefined();
});

test('a request is described in the words and units of its form', () => {
  const lines = (name: string, settings: Record<string, string>) => {
    const described = describeRequest({ function: name, settings });
    return [described.title, ...described.settings.map(({ label, text }) => `${label}: ${text}`)];
  };
  expect(lines('psd', { bands: '60-140,200-400', width: '256', density: '1.2' })).toEqual([
    'Spectrum',
    'Bands: 60-140, 200-400 Hz',
    'Segment width: 256 frames',
    'Density: 1.2 kg/m³',
  ]);
  expect(lines('psd', { bands: 'third', lowest: '' })).toEqual([
    'Spectrum',
    'Bands: Third octaves',
  ]);
  expect(lines('psd', { bands: '1-2,2-3,3-4,4-5,5-6' })).toContain('Bands: a list of 5');
  expect(lines('newer', { depth: '3' })).toEqual(['newer', 'depth: 3']);
});
