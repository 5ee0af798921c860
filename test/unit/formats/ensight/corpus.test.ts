import { describe, expect, it } from 'vitest';
import { ensight, isEnsightCompanion } from '../../../../src/core/formats/ensight';
import { fileName, folderOf } from '../../../../src/core/formats/source';
import reference from '../../../fixtures/reference/ensight.json';
import { corpusPath, hasCorpus } from '../../../support/corpus';
import { diskFiles } from '../../../support/files';
import { readAll } from './open';

/** The order-dependent sum of scripts/reference/ensight.py. VTK rounds ASCII to float32. */
function expectSum(values: Iterable<number>, { sum, scale }: { sum: number; scale: number }): void {
  const found = [...values].reduce(
    (total, value, i) => total + ((i % 7) + 1) * Math.fround(value),
    0,
  );
  expect(Math.abs(found - sum)).toBeLessThanOrEqual(1e-12 * scale);
}

describe.skipIf(!hasCorpus)('EnSight cases from real writers, against VTK', () => {
  it.each(Object.entries(reference))('reads %s', async (path, facts) => {
    const files = diskFiles(corpusPath(folderOf(path)));
    const caseFile = files.get(`${fileName(folderOf(path))}/${fileName(path)}`)!;
    const { recordings, companions, failures } = await ensight.scan([caseFile], files);
    expect(failures).toEqual([]);
    expect(companions.sort()).toEqual([...files.keys()].filter((p) => !p.endsWith('.case')).sort());

    const mesh = recordings[0].points.mesh!;
    const shapes: Record<number, number> = {};
    for (const shape of mesh.shapes) shapes[shape] = (shapes[shape] ?? 0) + 1;
    expect(shapes).toEqual(facts.mesh.shapes);
    expect(mesh.parts).toMatchObject(facts.mesh.parts);
    expect(mesh.nodes.length).toBe(3 * facts.mesh.nodes);
    expectSum(mesh.nodes, facts.mesh.coordinates);
    expectSum(mesh.connectivity, facts.mesh.connectivity);

    const opened = await Promise.all(recordings.map((recording) => readAll(recording, files)));
    for (const { times } of opened) {
      expect(times.length).toBe(facts.frames);
      expect(times[0]).toBeCloseTo(facts.firstTime, 6);
      expect(times.at(-1)).toBeCloseTo(facts.lastTime, 6);
    }
    for (const { name, location, frame, components } of facts.values) {
      const { variables, frames } = opened.find(
        (r) => r.points.mesh && r.points.location === location,
      )!;
      // Where a name is used both per node and per element, VTK adds a suffix.
      const names = variables.flatMap((v) => Array<string>(v.components).fill(v.name));
      const first = names.indexOf(name.replace(/_[nc]$/, ''));
      components.forEach((sum, c) => expectSum(frames[frame][first + c], sum));
    }
  });

  it.each(Object.keys(reference))('tells apart the files beside %s', async (path) => {
    for (const file of diskFiles(corpusPath(folderOf(path))).values()) {
      const head = await file.read(0, 65536);
      expect(ensight.recognises(head, file.path), file.path).toBe(file.path.endsWith('.case'));
      expect(isEnsightCompanion(head), file.path).toBe(!/(case|time|Dict)$/.test(file.path));
    }
  });
});
