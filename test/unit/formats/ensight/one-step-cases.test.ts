import { describe, expect, it } from 'vitest';
import { type CaseFiles, caseText } from '../../../support/ensight';
import { memoryFiles } from '../../../support/files';
import { open, pointGeometry, pointValue, scanFiles } from './open';

/** A case of one step and one field, as OpenFOAM writes it when it does not collate. */
function oneStep(path: string, field: string, value: number, time?: number, x = 0): CaseFiles {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const times = ['time set: 1', 'number of steps: 1', `time values: ${time?.toExponential(5)}`];
  const stars = time === undefined ? '00000000' : '********';
  return {
    [`${path}.case`]: caseText(
      `1 ${name}.00000000.mesh`,
      [`scalar per node: 1 ${field} ${name}.${stars}.${field}`],
      time === undefined ? [] : times,
    ),
    [`${path}.00000000.mesh`]: pointGeometry(x),
    [`${path}.00000000.${field}`]: pointValue(value),
  };
}

const each = (numbers: number[], make: (number: number, step: number) => CaseFiles): CaseFiles =>
  Object.assign({}, ...numbers.map(make));
const TIMES = [9.5, 10, 10.5];

describe('EnSight cases of one step each', () => {
  it.each([
    (time: number) => `postProcessing/s/${time}/wall`,
    (time: number) => `postProcessing/s/${time}/wall/wall`,
    (time: number) => `wall_${2 * time}`,
  ])('are one recording, layout %#', async (pathAt) => {
    const found = await open(each(TIMES, (t) => oneStep(pathAt(t), 'p', 4 * t, t)));
    expect(found).toMatchObject([
      { name: 'wall', clock: 'seconds', times: TIMES, frames: [[[38]], [[40]], [[42]]] },
    ]);
    expect(found[0].noteText).toBe('');
  });

  it.each([
    (field: string, surface: string) => `${field}/${surface}`,
    (field: string, surface: string) => `${field}_${surface}`,
  ])('join their fields, and keep surfaces apart, layout %#', async (nameOf) => {
    const found = await open(
      each(TIMES, (t) => ({
        ...oneStep(`postProcessing/s/${t}/${nameOf('k', 'wall1')}`, 'k', -t, t),
        ...oneStep(`postProcessing/s/${t}/${nameOf('p', 'wall1')}`, 'p', t, t),
        ...oneStep(`postProcessing/s/${t}/${nameOf('p', 'wall2')}`, 'p', 2 * t, t),
      })),
    );
    expect(found).toMatchObject([
      { name: 'wall1', times: TIMES, frames: TIMES.map((t) => [[-t], [t]]) },
      { name: 'wall2', times: TIMES, frames: TIMES.map((t) => [[2 * t]]) },
    ]);
  });

  it('take the time from the folder where it has more digits, or the cases all say 0', async () => {
    const times = [100.0001, 100.0002, 100.0009];
    const [fine] = await open(each(times, (t) => oneStep(`${t}/wall`, 'p', 1, t)));
    expect(fine.times).toEqual(times);
    const [stale] = await open(each(TIMES, (t) => oneStep(`${t}/wall`, 'p', 1, 0)));
    expect(stale).toMatchObject({ clock: 'seconds', times: TIMES });
    expect(stale.noteText).toMatch(/never changes/);
  });

  it('are steps when only numbered', async () => {
    const found = await open(each([9, 10, 11], (n) => oneStep(`wall_${n}`, 'p', n)));
    expect(found).toMatchObject([{ clock: 'steps', times: [9, 10, 11] }]);
  });

  it('drop a last time that lacks a field, and claim every file', async () => {
    const files = {
      ...each(TIMES, (t) => oneStep(`${t}/p/wall`, 'p', t, t)),
      ...each(TIMES.slice(0, 2), (t) => oneStep(`${t}/k/wall`, 'k', t, t)),
    };
    const [found] = await open(files);
    expect(found.times).toEqual([9.5, 10]);
    expect(found.noteText).toMatch(/Dropped 1 frame at the end, from 10.5 s/);
    expect((await scanFiles(memoryFiles(files))).companions).toHaveLength(10);
  });

  it('give each step its own geometry', async () => {
    const [{ pieces }] = await open(each(TIMES, (t) => oneStep(`${t}/wall`, 'p', 1, t, t)));
    expect(pieces.map(({ detail }) => detail.geometry?.path)).toEqual(
      TIMES.map((t) => `${t}/wall.00000000.mesh`),
    );
  });
});
