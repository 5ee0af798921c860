import { Color } from 'three';
import { describe, expect, it } from 'vitest';
import { colourAt } from '../../../src/viz/colour-maps';

/** CIE L*, from 0 for black to 100 for white. */
function lightness(css: string): number {
  const { r, g, b } = new Color(css);
  return 116 * Math.cbrt(0.2126 * r + 0.7152 * g + 0.0722 * b) - 16;
}

describe('colourAt', () => {
  it('lightens evenly with level, and reaches neither black nor white', () => {
    const steps = Array.from({ length: 11 }, (_, i) => lightness(colourAt('level', i / 10)));
    expect(steps[0]).toBeGreaterThan(10);
    expect(steps[10]).toBeLessThan(95);
    // The map is even in CAM02-UCS, which L* follows only roughly.
    steps.forEach((step, i) => {
      expect(Math.abs(step - (steps[0] + ((steps[10] - steps[0]) * i) / 10))).toBeLessThan(4);
    });
  });

  it('runs from blue through white to red for signed values', () => {
    const [low, high] = [0, 1].map((end) => new Color(colourAt('signed', end)));
    expect(low.b).toBeGreaterThan(low.r);
    expect(high.r).toBeGreaterThan(high.b);
    expect(lightness(colourAt('signed', 0.5))).toBeGreaterThan(93);
  });

  it.each(['level', 'signed'] as const)('clamps the %s map', (map) => {
    for (const below of [-1, -Infinity, NaN]) expect(colourAt(map, below)).toBe(colourAt(map, 0));
    expect(colourAt(map, 2)).toBe(colourAt(map, 1));
  });
});
