import { expect, test } from 'vitest';
import { thin } from '../../../src/viz/plots/curve';
import { plotlyData, plotlyLayout } from '../../../src/viz/plots/figure';

const axis = { title: '', min: 1, max: 1e6, log: false };

test.each([false, true])('thinning a million samples keeps their peaks (log axis: %s)', (log) => {
  const values = new Float64Array(1e6);
  values[123_456] = 7;
  values[999_999] = -3;
  const { x, y } = thin({ values, start: 1, step: 1 }, { ...axis, log });
  expect(x.length).toBeLessThan(4000);
  expect(x[y.indexOf(7)]).toBe(123_457);
  expect(x[y.indexOf(-3)]).toBe(1e6);
});

test('a short series keeps every sample', () => {
  const series = { values: Float64Array.of(4, NaN, 6), start: 1, step: 0.5 };
  expect(thin(series, { ...axis, max: 2 })).toEqual({ x: [1, 1.5, 2], y: [4, NaN, 6] });
});

test('names from files reach Plotly as text', () => {
  const name = '<a href="x">p</a> & q';
  const curves = [{ name, colour: '#000000', x: [], y: [], style: 'line' as const }];
  const figure = { curves, x: axis, y: { ...axis, title: name } };
  const palette = { font: '', text: '', grid: '', frame: '' };
  const escaped = '&lt;a href="x"&gt;p&lt;/a&gt; &amp; q';
  expect(plotlyData(figure)[0].name).toBe(escaped);
  expect(plotlyLayout(figure, palette).yaxis!.title!.text).toBe(escaped);
});
