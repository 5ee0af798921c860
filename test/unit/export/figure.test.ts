import { expect, it } from 'vitest';
import { defaultClip, framePositions, withDuration } from '../../../src/ui/output/clip';
import { downloadName } from '../../../src/core/export/file-names';
import { legendTicks } from '../../../src/viz/output/legend';

it('labels both ends of a legend, and the round numbers that have room', () => {
  const labels = (min: number, max: number) =>
    legendTicks({ map: 'level', min, max }, 200).map(({ label }) => label);
  expect(labels(103, 141)).toEqual(['103', '110', '120', '130', '141']);
  expect(labels(-0.37, 0.37)).toEqual(['−0.37', '−0.20', '0.00', '0.20', '0.37']);
  expect(labels(0, 2e-9)).toEqual(['0', '5e−10', '1e−9', '1.5e−9', '2e−9']);
});

it('fits a movie into the record', () => {
  const clip = defaultClip({ position: 90, lastPosition: 100, framesPerSecond: 5 });
  expect(clip).toEqual({ from: 60, to: 100, speed: 5 });
  expect(framePositions(withDuration(clip, 2, 100), 2)).toEqual([60, 62.5, 65, 67.5]);
  expect(withDuration(clip, 50, 100)).toEqual({ from: 0, to: 100, speed: 2 });
});

it('makes file names safe, and keeps their extensions', () => {
  expect(downloadName('../Tür: 1/3.png')).toBe('Tür-1-3.png');
  expect(downloadName('con.csv')).toBe('con_.csv');
  expect(downloadName('?.png')).toBe('untitled.png');
  expect(downloadName(`${'x'.repeat(300)}.case.zip`)).toMatch(/^[x-]{51}\.case\.zip$/);
});
