// Times Welch power on one core, beside scipy.signal.welch on the same data where SciPy is found.

import { loadKernel, type Samples } from '../src/core/signal/kernel';
import { zerosLike } from '../src/core/signal/kernel/samples';
import { makeWindow } from '../src/core/signal/windows';
import { whiteNoise } from '../test/support/random';
import { requireAgreement } from './row';
import type { Row } from './row';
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
  return `${((POINTS * FRAMES) / seconds / 1e6).toFixed(0)} M samples/s`;
}

export async function run(): Promise<Row[]> {
  const noise = whiteNoise(FRAMES * POINTS, 1);
  const rows: Row[] = [];
  for (const { name, Values, toleranceDb } of PRECISIONS) {
    for (const width of WIDTHS) {
      const { kernel: ours, scipy: theirs } = await measure(new Values(noise), width);
      const row = { work: `Welch power, ${name}, width ${width}`, ours: rate(ours) };
      if (theirs) requireAgreement(row.work, theirs.differenceDb, toleranceDb);
      const peer = theirs && {
        name: 'SciPy',
        theirs: rate(theirs.plain),
        ratio: theirs.plain / ours,
      };
      rows.push({ ...row, peer });
    }
  }
  return rows;
}
