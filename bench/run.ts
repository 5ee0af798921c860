// Times Welch power on one core, beside scipy.signal.welch on the same data where SciPy is found.

import { cpus } from 'node:os';
import { loadKernel, type Samples } from '../src/core/signal/kernel';
import { zerosLike } from '../src/core/signal/kernel/samples';
import { makeWindow } from '../src/core/signal/windows';
import { whiteNoise } from '../test/support/random';
import { findScipy, startScipyWelch } from './scipy';

const FRAMES = 4096;
const POINTS = 2048;
/** The app stores its data, and hands it to the kernel, in tiles this many points wide. */
const TILE_POINTS = 1024;
const WIDTHS = [1024, 1000, 1021];
/** The two sides take turns, so that a burst of load does not fall on one of them only. */
const ROUNDS = 3;
const KERNEL_PASSES_PER_ROUND = 5;
const PRECISIONS = [
  { name: 'float32', Values: Float32Array, toleranceDb: 1e-3 },
  { name: 'float64', Values: Float64Array, toleranceDb: 1e-9 },
];

/** The best seconds of each side. SciPy's figures are absent where it is not found. */
interface Measurement {
  kernel: number;
  scipy?: { plain: number; tuned: number; differenceDb: number };
}

const kernel = await loadKernel();
const scipy = findScipy();

function cutIntoTiles(values: Samples): Samples[] {
  const rows = values.length / POINTS;
  return Array.from({ length: POINTS / TILE_POINTS }, (_, index) => {
    const tile = zerosLike(values, rows * TILE_POINTS);
    for (let row = 0; row < rows; row++) {
      const start = row * POINTS + index * TILE_POINTS;
      tile.set(values.subarray(start, start + TILE_POINTS), row * TILE_POINTS);
    }
    return tile;
  });
}

function welchOfTiles(tiles: Samples[], width: number): Samples[] {
  const window = makeWindow('hann', width);
  return tiles.map((tile) => kernel.welchPower(tile, TILE_POINTS, window, Math.floor(width / 2)));
}

function timeKernel(tiles: Samples[], width: number): number {
  const start = performance.now();
  welchOfTiles(tiles, width);
  return (performance.now() - start) / 1000;
}

function largestDifferenceDb(ours: Samples, theirs: Samples): number {
  if (ours.length !== theirs.length) return Infinity;
  let largest = 0;
  for (let index = 0; index < ours.length; index++) {
    largest = Math.max(largest, Math.abs(10 * Math.log10(ours[index] / theirs[index])));
  }
  return largest;
}

async function measure(signals: Samples, width: number): Promise<Measurement> {
  const tiles = cutIntoTiles(signals);
  const rival = scipy && startScipyWelch(scipy, signals, POINTS, width);
  let [ours, plain, tuned] = [Infinity, Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    if (rival) {
      const seconds = await rival.time();
      plain = Math.min(plain, seconds.plain);
      tuned = Math.min(tuned, seconds.tuned);
    }
    for (let pass = 0; pass < KERNEL_PASSES_PER_ROUND; pass++) {
      ours = Math.min(ours, timeKernel(tiles, width));
    }
  }
  if (!rival) return { kernel: ours };

  const expected = cutIntoTiles(await rival.power());
  rival.close();
  const differenceDb = Math.max(
    ...welchOfTiles(tiles, width).map((power, tile) => largestDifferenceDb(power, expected[tile])),
  );
  return { kernel: ours, scipy: { plain, tuned, differenceDb } };
}

function rate(seconds: number): string {
  return ((POINTS * FRAMES) / seconds / 1e6).toFixed(0);
}

function printRow(cells: (string | number)[]): void {
  console.log(cells.map((cell) => String(cell).padStart(12)).join(''));
}

console.log(`${cpus()[0]?.model}, ${process.platform} ${process.arch}, Node ${process.version}`);
console.log(`Welch power of ${FRAMES} frames by ${POINTS} points, in million input samples/s`);
if (scipy) {
  console.log(`SciPy ${scipy.version}: one call of scipy.signal.welch(x, nperseg=width, axis=0)`);
  console.log('Tuned SciPy: contiguous records, in blocks that fit the cache\n');
} else {
  console.log('No SciPy found: set EDDYSCOPE_PYTHON to compare.\n');
}
const comparison = scipy ? ['SciPy', 'ratio', 'tuned SciPy', 'ratio', 'differ, dB'] : [];
printRow(['precision', 'width', 'kernel', ...comparison]);

const noise = whiteNoise(FRAMES * POINTS, 1);
for (const { name, Values, toleranceDb } of PRECISIONS) {
  const signals = new Values(noise);
  for (const width of WIDTHS) {
    const { kernel: ours, scipy: theirs } = await measure(signals, width);
    const cells = [name, width, rate(ours)];
    if (theirs) {
      for (const seconds of [theirs.plain, theirs.tuned]) {
        cells.push(rate(seconds), (seconds / ours).toFixed(1));
      }
      cells.push(theirs.differenceDb.toExponential(0));
      if (!(theirs.differenceDb <= toleranceDb)) {
        console.error(`The kernel and SciPy disagree in ${name} at width ${width}.`);
        process.exitCode = 1;
      }
    }
    printRow(cells);
  }
}
