import { expect, test } from 'vitest';
import { evenCells } from '../../../src/core/explore/series';
import { curveOf } from '../../../src/viz/plots/curve';
import type { Line } from '../../../src/viz/plots/curve';
import { plotlyData } from '../../../src/viz/plots/figure';
import { thinHeat } from '../../../src/viz/plots/heat';
import { reportLayout } from '../../../src/viz/plots/report';

const axis = { title: '', min: 1, max: 1e6, log: false };
const conversion = { scale: 1 };

function line(x: Line['series']['x'], values: Float64Array, name = 'p'): Line {
  const series = { x, values, conversion };
  return { name, colour: '#000000', quantity: name, unit: 'Pa', series, style: 'line' };
}

test.each([
  ['even samples', false, { start: 1, step: 1 }],
  ['even samples on a logarithmic axis', true, { start: 1, step: 1 }],
  ['scattered samples', false, new Float64Array(1e6).map((_, index) => index + 1)],
])('thinning a million %s keeps their peaks', (_, log, places) => {
  const values = new Float64Array(1e6);
  values[123_455] = NaN;
  values[123_456] = 7;
  values[999_999] = -3;
  const { x, y } = curveOf(line(places, values), { ...axis, log });
  expect(x.length).toBeLessThan(2500);
  expect(x[y.indexOf(7)]).toBe(123_457);
  expect(x[y.indexOf(-3)]).toBe(1e6);
});

test('a short series keeps every sample', () => {
  const short = line({ start: 1, step: 0.5 }, Float64Array.of(4, NaN, 6));
  expect(curveOf(short, { ...axis, max: 2 })).toMatchObject({ x: [1, 1.5, 2], y: [4, NaN, 6] });
});

test('a line stops between stretches, and a sample left alone gets a dot', () => {
  const profile = line(Float64Array.of(1, 3, 4), Float64Array.of(7, 8, 9));
  const curve = curveOf({ ...profile, stretches: Uint32Array.of(0, 1, 1) }, axis);
  expect(curve).toMatchObject({ x: [1, 2, 3, 4], y: [7, NaN, 8, 9] });
  expect(plotlyData({ curves: [curve], x: axis, y: axis })[0]).toMatchObject({
    mode: 'lines+markers',
    marker: { size: [6, 0, 0, 0] },
  });
});

test.each([false, true])('a thinned heat map keeps a lone cell in place (log: %s)', (log) => {
  const values = new Float64Array(1e6);
  values[700 * 1000 + 123] = 5;
  const side = evenCells({ start: 1, step: 1 }, 1000);
  const cells = { columns: side, rows: side, values, min: 0, max: 5 };
  const whole = { title: '', min: 0.5, max: 1000.5, log: false };
  const heat = { cells, conversion, title: '', scale: { map: 'level', min: 0, max: 5 } } as const;
  const { x, y, z } = thinHeat(heat, { ...whole, min: 100 }, { ...whole, log });
  const row = z.findIndex((across) => across.includes(5));
  const column = z[row].indexOf(5);
  expect(z.flat().length).toBeLessThan(70_000);
  expect([x[column] < 124, x[column + 1] > 124]).toEqual([true, true]);
  expect([y[row] < 701, y[row + 1] > 701]).toEqual([true, true]);
});

test('names from files reach Plotly as text', () => {
  const name = '<a href="x">p</a> & q';
  const curves = [curveOf(line({ start: 1, step: 1 }, Float64Array.of(1), name), axis)];
  const figure = { curves, x: axis, y: { ...axis, title: name } };
  const escaped = '&lt;a href="x"&gt;p&lt;/a&gt; &amp; q';
  const { yaxis, annotations } = reportLayout({ title: name, caption: name, figure });
  expect(plotlyData(figure)[0].name).toBe(escaped);
  expect(yaxis!.title!.text).toBe(escaped);
  expect(annotations!.map(({ text }) => text)).toEqual([escaped, escaped]);
});

test.each([
  ['%/m²', 0],
  ['dB', 0],
  ['dB re 20 µPa', -10],
])('bars in %s stand on %d', (unit, foot) => {
  const edges: [number, number][] = [
    [1, 2],
    [2, 3],
  ];
  const curve = curveOf(line({ start: 1.5, step: 1 }, Float64Array.of(-4, 6)), axis);
  const curves = [{ ...curve, unit, edges, style: 'bars' as const }];
  expect(plotlyData({ curves, x: axis, y: { ...axis, min: -10, max: 10 } })).toMatchObject([
    { y: [foot, -4, -4, foot, NaN, foot, 6, 6, foot, NaN] },
  ]);
});
