// How far below a tone float32 keeps a level within 0.01 dB of float64, on the same input.

import { loadKernel } from '../src/core/signal/kernel';
import { makeWindow } from '../src/core/signal/windows';
import { whiteNoise } from '../test/support/random';

const WIDTHS = [1024, 1000, 1021];
const TONE_BINS = [100, 100.37];
const POINTS = 16;
const SEGMENTS = 7;
const TOLERANCE_DB = 0.01;

const kernel = await loadKernel();

/** Decibels from the peak down to the strongest bin that misses the tolerance. */
function depthOfFirstMiss(width: number, toneBin: number, noiseDb: number): number {
  const overlap = Math.floor(width / 2);
  const frames = overlap + SEGMENTS * (width - overlap);
  const signals = Float32Array.from(whiteNoise(frames * POINTS, noiseDb), (noise, index) => {
    const phase = (2 * Math.PI * toneBin * Math.floor(index / POINTS)) / width + (index % POINTS);
    return Math.cos(phase) + noise * 10 ** (-noiseDb / 20);
  });
  const window = makeWindow('hann', width);
  const single = kernel.welchPower(signals, POINTS, window, overlap);
  const double = kernel.welchPower(Float64Array.from(signals), POINTS, window, overlap);
  const misses = double.filter(
    (power, index) => Math.abs(10 * Math.log10(single[index] / power)) > TOLERANCE_DB,
  );
  return 10 * Math.log10(Math.max(...double) / Math.max(0, ...misses));
}

const noiseLevels = Array.from({ length: 41 }, (_, step) => 40 + 2 * step);
for (const width of WIDTHS) {
  for (const toneBin of TONE_BINS) {
    const depth = Math.min(...noiseLevels.map((level) => depthOfFirstMiss(width, toneBin, level)));
    console.log(`width ${width}, tone at bin ${toneBin}: ${depth.toFixed(0)} dB`);
  }
}
