import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProject, writeProject } from '../../../src/core/project/file';
import { record, redo, undo } from '../../../src/core/project/history';
import type { History } from '../../../src/core/project/history';
import type { CalculationNode, DataNode, Project } from '../../../src/core/project/nodes';
import { signatureOf } from '../../../src/core/project/signature';
import { standingsOf } from '../../../src/core/project/standing';
import * as tree from '../../../src/core/project/tree';

const project = readProject(readFileSync('test/fixtures/project/version-1.eddyproj', 'utf8'), '');
const [microphone] = project.roots;
const node = (id: string) => tree.findNode(project, id) as CalculationNode;

const outputsOf = (...ids: string[]) =>
  new Map(
    ids.map((id) => [id, { signature: signatureOf(tree.lineage(project, id)), fingerprint: 'A' }]),
  );
const ALL = outputsOf('microphone', 'passed', 'rms', 'table', 'mean');

/** The ids of the nodes that have a status. */
function having(status: string, changed: Project, outputs = ALL, files?: string) {
  const standings = [
    ...standingsOf(changed, outputs, () => ({ fingerprint: files, atHand: !!files })),
  ];
  return standings.filter(([, standing]) => standing.status === status).map(([id]) => id);
}

test('a change puts the node and what depends on it out of date, and nothing else', () => {
  const stale = (changed: Project, files?: string) => having('out of date', changed, ALL, files);
  const below = ['passed', 'rms', 'table', 'mean'];
  expect(stale(project)).toEqual([]);
  expect(stale(tree.updateNode(project, node('passed'), { settings: { bands: '1-2' } }))).toEqual([
    'passed',
    'rms',
    'table',
  ]);
  expect(stale(tree.updateNode(project, microphone, { corrections: { trim: 1 } }))).toEqual(below);
  expect(stale(project, 'B')).toEqual(['microphone', ...below, 'tone']);
  expect(stale(tree.renameNode(project, node('passed'), 'other'))).toEqual([]);
  expect(stale(tree.updateNode(project, microphone, { paths: ['moved'] }), 'A')).toEqual([]);
  expect(stale(readProject(writeProject(project), ''))).toEqual([]);
});

test('a node waits only if neither files nor a current result lie above it', () => {
  expect(having('waiting for input', project, new Map())).toHaveLength(6);
  expect(having('not run', project, new Map(), 'A')).toHaveLength(6);
  expect(having('not run', project, outputsOf('passed'))).toEqual(['rms', 'table']);
});

test('files that are no longer at hand still decide which results are theirs', () => {
  const outputs = outputsOf('passed', 'mean');
  outputs.set('mean', { ...ALL.get('mean')!, fingerprint: 'B' });
  const standings = standingsOf(project, outputs, () => ({ fingerprint: 'B', atHand: false }));
  expect(standings.get('passed')).toMatchObject({ status: 'out of date', runnable: false });
  expect(standings.get('mean')?.status).toBe('done');
});

test('in a message, a name is cut short and cannot reverse the text', () => {
  const renamed = tree.renameNode(project, microphone, `\u202e${'a'.repeat(500)} 7`);
  expect(tree.fullName(renamed, 'mean')).toMatch(/^a{59}…a{18} 7 \/ mean$/);
});

test('a copy has its children, new ids, and a name of its own', () => {
  let copied = project;
  for (const name of ['passed', 'passed', 'passed 2'])
    copied = tree.addNode(copied, { ...tree.copyOf(node('passed')), name }, microphone);
  const names = copied.roots[0].children.map(({ name }) => name);
  expect(names).toEqual(['passed', 'mean', 'tone', 'passed 2', 'passed 3', 'passed 4']);
  expect(new Set(tree.allNodes(copied).map(({ id }) => id)).size).toBe(6 + 3 * 3);
});

test('any edits are undone and redone exactly, and never change an earlier tree', async () => {
  const edit = fc.tuple(fc.constantFrom('paste', 'remove', 'rename'), fc.nat(), fc.nat());
  await fc.assert(
    fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
      let history: History<Project> = { past: [], present: project, future: [] };
      const texts = [writeProject(project)];
      for (const [kind, one, other] of edits) {
        const now = history.present;
        const nodes = tree.allNodes(now);
        const parents = nodes.filter((candidate): candidate is DataNode => 'children' in candidate);
        if (nodes.length === 0) break;
        const chosen = nodes[one % nodes.length];
        const next = {
          paste: () => tree.addNode(now, tree.copyOf(chosen), parents[other % parents.length]),
          remove: () => tree.removeNode(now, chosen.id),
          rename: () => tree.renameNode(now, chosen, 'mean'),
        }[kind]();
        history = record(history, kind, next);
        texts.push(writeProject(next));
      }
      for (const text of texts.toReversed()) {
        expect(writeProject(history.present)).toBe(text);
        history = undo(history);
      }
      for (const text of texts) {
        expect(writeProject(history.present)).toBe(text);
        history = redo(history);
      }
    }),
  );
});
