import { expect, test } from 'vitest';
import { psd } from '../../../src/core/analysis/functions/power';
import { loadKernel } from '../../../src/core/signal/kernel';
import type { Kernel, Runs } from '../../../src/core/signal/kernel';
import { whiteNoise } from '../../support/random';

const [FRAMES, WIDTH] = [2048, 512];

/** The power in each bin of one stored point, and the precisions that were tried. */
async function storedPower(rows: Float32Array, scale = 1) {
  const kernel = await loadKernel();
  const tried: string[] = [];
  const watched: Kernel = {
    ...kernel,
    welchPower(signals, ...rest) {
      tried.push((signals as Runs<Float32Array>).precision.name);
      return kernel.welchPower(signals, ...rest);
    },
  };
  const given: Record<string, string> = { width: String(WIDTH), value: 'power' };
  const values = Object.fromEntries(
    Object.entries(psd.parameters).map(([key, { parse, fallback }]) => [
      key,
      parse(given[key] ?? fallback, null as never),
    ]),
  );
  const method = psd.prepare(values, { frames: rows.length, start: 0, step: 1 });
  const none = new Float64Array(1);
  const noReference = new Float64Array();
  const quick = method.computeStored!(
    { width: 1, runs: [{ rows, shifts: none }], offsets: none },
    scale,
    watched,
    noReference,
  );
  const exact = method.compute(
    { width: 1, values: Float64Array.from(rows, (x) => scale * x), offsets: none },
    kernel,
    noReference,
  );
  return { tried, quick, exact };
}

const toneOver = (floor: number, size = 1) =>
  Float32Array.from(
    whiteNoise(FRAMES, 3),
    (x, frame) => size * (Math.cos((2 * Math.PI * 37 * frame) / WIDTH) + floor * x),
  );

test.each([
  { floor: 1e-1, size: 1, tried: ['Float32Array'] },
  { floor: 2e-2, size: 1, tried: ['Float32Array'] },
  { floor: 1e-4, size: 1, tried: ['Float32Array', 'Float64Array'] },
  { floor: 1e-1, size: 1e-22, tried: ['Float32Array', 'Float64Array'] },
  { floor: 1e-1, size: 1e19, tried: ['Float32Array', 'Float64Array'] },
])(
  'a tone of $size over noise at $floor is within 0.003 dB of float64',
  async ({ floor, size, tried }) => {
    const found = await storedPower(toneOver(floor, size), 1.2);
    expect(found.tried).toEqual(tried);
    const errors = found.quick.map((power, bin) =>
      Math.abs(10 * Math.log10(power / found.exact[bin])),
    );
    expect(Math.max(...errors)).toBeLessThan(0.003);
    // The last row is the power in all bins.
    expect(found.quick.at(-1)! / (1.2 * size) ** 2).toBeCloseTo(0.5, 1);
  },
);

test('a gap after the last whole segment makes the point missing', async () => {
  const { quick } = await storedPower(Float32Array.of(...toneOver(0.1), NaN));
  expect(quick.every(Number.isNaN)).toBe(true);
});
