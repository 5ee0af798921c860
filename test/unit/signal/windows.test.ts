import { describe, expect, it } from 'vitest';
import {
  mainLobeHalfWidth,
  makeWindow,
  WINDOWS,
  type WindowName,
} from '../../../src/core/signal/windows';
import reference from '../../fixtures/reference/kernel.json';
import { expectClose } from './kernel-support';

describe('makeWindow', () => {
  it.each(reference.windows)(
    "matches SciPy's $name at width $weights.length",
    ({ name, weights }) => {
      expectClose(makeWindow(name as WindowName, weights.length), weights, 1e-14);
    },
  );

  it('gives the shapes that SciPy lacks', () => {
    expect([...makeWindow('welch', 4)]).toEqual([0, 0.75, 1, 0.75]);
    expect([...makeWindow('none', 3)]).toEqual([1, 1, 1]);
    expectClose(makeWindow('taper', 40), [0, 0.5, ...Array(37).fill(1), 0.5], 1e-14);
  });

  it.each([0, -1, 2.5, NaN])('refuses a width of %d', (width) => {
    expect(() => makeWindow('hann', width)).toThrow(RangeError);
  });
});

describe('mainLobeHalfWidth', () => {
  it.each(WINDOWS)('is the first null of the %s window', (name) => {
    const window = makeWindow(name, 4000);
    const response = (bins: number) =>
      window.reduce(
        (sum, weight, j) => sum + weight * Math.cos(2 * Math.PI * bins * (j / 4000 - 0.5)),
        0,
      );
    const halfWidth = mainLobeHalfWidth(name);
    expect(Math.abs(response(halfWidth) / response(0))).toBeLessThan(1e-6);
    for (let step = 0; step < 100; step++)
      expect(response((halfWidth * step) / 100)).toBeGreaterThan(0);
  });
});
