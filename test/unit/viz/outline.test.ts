import { expect, test } from 'vitest';
import { bucketFor, outlineOf } from '../../../src/core/explore/outline';
import type { StoredSeries } from '../../../src/core/explore/series';
import type { Matrix, Span } from '../../../src/core/store/matrix';
import { curveOf } from '../../../src/viz/plots/curve';
import { framesToRefine } from '../../../src/viz/plots/thin';

const FRAMES = 1_000_000;
const [PEAK, TROUGH] = [123_457, 876_541];
const signal = new Float64Array(FRAMES).map((_, frame) => Math.sin(frame));
signal[PEAK] = 7;
signal[TROUGH] = -5;

function outlined({ start, end }: Span, bucket: number) {
  const offsets = new Float64Array(1);
  const runs = [{ rows: signal.subarray(start, end), shifts: offsets }];
  return outlineOf({ width: 1, runs, offsets }, 0, { start, end }, bucket);
}

const series: StoredSeries = {
  x: { start: 0, step: 1 },
  stored: { matrices: [{ runs: [{ name: '0', rows: FRAMES }] } as Matrix], point: 0 },
  outline: outlined({ start: 0, end: FRAMES }, bucketFor(FRAMES)),
  conversion: { scale: 1 },
};

/** What is drawn once the detail has come. */
function drawn(min: number, max: number, log = false) {
  const axis = { title: '', min, max, log };
  const rows = framesToRefine(series, axis);
  const detail = rows ? outlined(rows, 1) : undefined;
  const line = { name: '', colour: '', quantity: '', unit: '', style: 'line' as const };
  const { x, y } = curveOf({ ...line, series: { ...series, detail } }, axis);
  expect(y).toEqual(x.map((frame) => signal[frame]));
  expect(x.length).toBeLessThanOrEqual(2000);
  return { x: [...new Set(x)], rows };
}

test('a whole long record is drawn from its outline alone, with its peaks', () => {
  const { x, rows } = drawn(0, FRAMES - 1);
  expect(rows).toBeNull();
  expect(x).toEqual(expect.arrayContaining([PEAK, TROUGH]));
});

test('a deep zoom shows every sample, and a slight pan needs nothing new', () => {
  const { x, rows } = drawn(PEAK - 50.5, PEAK + 50.5);
  expect(x).toEqual(Array.from({ length: 103 }, (_, frame) => PEAK - 51 + frame));
  expect(drawn(PEAK - 40, PEAK + 60).rows).toEqual(rows);
});

test('a logarithmic axis needs detail only at its start', () => {
  const { x, rows } = drawn(1, FRAMES - 1, true);
  expect(rows!.end).toBeLessThan(FRAMES / 100);
  expect(x).toEqual(expect.arrayContaining([1, 2, 3, 4, 5, PEAK, TROUGH]));
});
