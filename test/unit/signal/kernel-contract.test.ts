import { describe, expect, it } from 'vitest';
import { loadKernel, type Samples } from '../../../src/core/signal/kernel';
import { sourceOf } from '../../../src/core/signal/kernel/signals';
import { FLOAT32_WASM } from '../../../src/core/signal/kernel/wasm.generated';
import { welchPower } from '../../../src/core/signal/kernel/welch';
import { Workspace } from '../../../src/core/signal/kernel/workspace';
import { binCount } from '../../../src/core/signal/segments';
import { makeWindow } from '../../../src/core/signal/windows';
import { whiteNoise } from '../../support/random';

const kernel = await loadKernel();
const MEGABYTE = 2 ** 20;

describe('the kernel', () => {
  const signals = whiteNoise(24, 1);
  const window = makeWindow('hann', 4);
  const spectrum = { real: whiteNoise(6, 2), imaginary: whiteNoise(6, 3) };
  const one = new Float64Array(1);

  it.each(
    Object.entries({
      'no points': () => kernel.forward(signals, 0),
      'a fraction of a point': () => kernel.forward(signals, 1.5),
      'a partial row': () => kernel.forward(signals, 5),
      'no frames': () => kernel.forward(new Float32Array(0), 1),
      'no runs': () => kernel.forward({ runs: [], precision: Float32Array }, 1),
      'too few shifts': () =>
        kernel.forward(
          { runs: [{ rows: new Float32Array(8), shifts: one }], precision: Float32Array },
          2,
        ),
      'too little room for moments': () =>
        kernel.welchPower(signals, 2, window, 0, { means: one, variances: one }),
      'too little room for power': () => kernel.welchPower(signals, 2, window, 0, undefined, one),
      'room in another precision': () =>
        kernel.welchPower<Samples>(signals, 2, window, 0, undefined, new Float32Array(6)),
      'an empty window': () => kernel.welchPower(signals, 2, new Float64Array(0), 0),
      'a window longer than the record': () => kernel.welchPower(signals, 8, window, 0),
      'a window of zeros': () => kernel.welchPower(signals, 2, new Float64Array(4), 0),
      'a window with NaN': () => kernel.welchPower(signals, 2, Float64Array.of(1, NaN), 0),
      'a full overlap': () => kernel.welchPower(signals, 2, window, 4),
      'a negative overlap': () => kernel.welchPower(signals, 2, window, -1),
      'a negative bin': () => kernel.inverse(spectrum, 2, -1, 8),
      'bins beyond Nyquist': () => kernel.inverse(spectrum, 2, 3, 8),
      'unequal parts': () => kernel.inverse({ ...spectrum, real: signals }, 2, 0, 64),
      'mixed precisions': () =>
        kernel.inverse<Samples>({ ...spectrum, real: new Float32Array(6) }, 2, 0, 8),
    }),
  )('refuses %s', (_, call) => {
    expect(call).toThrow(RangeError);
  });

  it.each([1, 2])('overwrites an array given for the power of %i points', (points) => {
    const into = new Float64Array(3 * points).fill(7);
    expect(kernel.welchPower(signals, points, window, 2, undefined, into)).toBe(into);
    expect(into).toEqual(kernel.welchPower(signals, points, window, 2));
  });

  it('leaves its input alone, and returns arrays that can be transferred', () => {
    const { real, imaginary } = kernel.forward(signals, 2);
    const results = [
      real,
      imaginary,
      kernel.welchPower(signals, 2, window, 2),
      kernel.inverse(spectrum, 2, 0, 8),
    ];
    for (const result of results) expect(result.buffer.byteLength).toBe(result.byteLength);
    structuredClone(results, { transfer: results.map((result) => result.buffer) });
    expect(kernel.forward(signals, 2).real).toHaveLength(14);
    expect(signals).toEqual(whiteNoise(24, 1));
  });
});

describe('a workspace', () => {
  const module = new WebAssembly.Module(Buffer.from(FLOAT32_WASM, 'base64'));
  function runWelch(workspace: Workspace, points: number, frames: number, width: number): Samples {
    const source = sourceOf(new Float32Array(points * frames), points);
    const power = new Float32Array(binCount(width) * points).fill(NaN);
    workspace.use(width, (heap, fft) =>
      welchPower(heap, fft, source, makeWindow('hann', width), 0, power),
    );
    return power;
  }

  it.each([
    [2048, 4096],
    [1, 4_000_000],
  ])('needs little memory for %i points by %i frames', (points, frames) => {
    const workspace = new Workspace(module, Float32Array);
    runWelch(workspace, points, frames, 1024);
    expect(workspace.capacity).toBeLessThan(8 * MEGABYTE);
  });

  it('does not grow with the number of calls or of lengths', () => {
    const workspace = new Workspace(module, Float32Array);
    for (let width = 500; width < 1000; width++) runWelch(workspace, 4, 1000, width);
    expect(workspace.capacity).toBeLessThan(4 * MEGABYTE);
  });

  it('gives back the memory of a very long transform', () => {
    const workspace = new Workspace(module, Float32Array);
    runWelch(workspace, 1, 2 ** 22, 2 ** 22);
    expect(workspace.capacity).toBeLessThan(MEGABYTE);
  });

  it('keeps the plan of a very long transform for a call that follows at once', () => {
    const workspace = new Workspace(module, Float32Array);
    const plan = workspace.use(64, (heap, fft) => {
      heap.allocate(200 * MEGABYTE);
      return fft;
    });
    expect(workspace.use(64, (_, fft) => fft)).toBe(plan);
    expect(workspace.capacity).toBeLessThan(MEGABYTE);
  });

  it('refuses a length that WebAssembly cannot address, and works afterwards', () => {
    const workspace = new Workspace(module, Float32Array);
    expect(() => workspace.use(2 ** 29, () => 0)).toThrow(/too long/);
    expect(runWelch(workspace, 1, 8, 8)).toEqual(new Float32Array(5));
  });
});
