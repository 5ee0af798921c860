import { binCount, binMultiplicity, segmentCount } from '../segments';
import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { COMPLEX, VECTOR, type Address } from './routines';
import type { Spectrum } from './samples';
import { sourceOf, type Source } from './signals';
import { Stage } from './stage';
import { pointsPerBlock, Strips } from './strips';
import { powerScale } from './welch';

/** Segments are copied in together until they span about this many frames, or are this many. */
const FRAMES_PER_ROUND = 2048;
const MOST_PER_ROUND = 32;
/** Bytes of sums for each bin: the power, and the two parts of the cross-power. */
const SUMS = 3 * VECTOR;

/** Each has a row for each bin. The two parts are those of conj(reference) times the point. */
export interface CrossPower extends Spectrum<Float64Array> {
  power: Float64Array;
  /** One column. */
  referencePower: Float64Array;
}

/** `c_k mean(conj(X_k) Y_k) / (width sum(w^2))`, and both powers likewise. X is the reference. */
export function crossPower(
  heap: Heap,
  fft: RealFft,
  source: Source,
  reference: Float64Array,
  window: Float64Array,
  overlap: number,
): CrossPower {
  const { routines, lanes } = heap;
  const { points } = source;
  const width = window.length;
  const hop = width - overlap;
  const bins = binCount(width);
  const segments = segmentCount(source.frames, width, overlap);
  const perRound = Math.min(segments, MOST_PER_ROUND, Math.ceil(FRAMES_PER_ROUND / hop));
  const framesOf = (count: number): number => (count - 1) * hop + width;
  const block = pointsPerBlock(points, lanes, Math.max(framesOf(perRound), 3 * bins));
  const strips = Math.ceil(block / lanes);

  const weights = heap.storeNumbers(window);
  const spectrum = heap.allocate(bins * COMPLEX);
  const frames = new Strips(heap, strips, framesOf(perRound));
  const sums = new Strips(heap, strips, 3 * bins);
  const stage = new Stage(heap, source, block, source.runs.at(-1)?.shifts);
  const own = {
    frames: new Strips(heap, 1, framesOf(perRound)),
    spectra: new Strips(heap, perRound, 2 * bins),
    sums: new Strips(heap, 1, 3 * bins),
    stage: new Stage(heap, sourceOf(reference, 1), 1),
  };
  const lone = { first: 0, count: 1 };

  function transform(target: Address, strip: Address, segment: number): void {
    if (fft.slots > 1) routines.clear(fft.input, width * fft.step);
    routines.windowSegment(fft.input, fft.step, strip + segment * hop * VECTOR, weights, width);
    fft.storeSpectrum(target);
  }

  const results = [0, 1, 2].map(() => new Float64Array(bins * points));
  for (let first = 0; first < points; first += block) {
    const span = { first, count: Math.min(block, points - first) };
    const used = Math.ceil(span.count / lanes);
    routines.clear(own.sums.address(0), bins * SUMS);
    for (let strip = 0; strip < used; strip++) routines.clear(sums.address(strip), bins * SUMS);

    for (let done = 0; done < segments; done += perRound) {
      const count = Math.min(perRound, segments - done);
      // The reference is transformed anew for each block, which costs one strip and no memory.
      own.stage.read(lone, done * hop, framesOf(count), (batch) => own.frames.fill(batch));
      for (let segment = 0; segment < count; segment++) {
        const address = own.spectra.address(segment);
        transform(address, own.frames.address(0), segment);
        routines.addCross(own.sums.address(0), address, address, bins);
      }
      stage.read(span, done * hop, framesOf(count), (batch) => frames.fill(batch));
      for (let strip = 0; strip < used; strip++) {
        for (let segment = 0; segment < count; segment++) {
          transform(spectrum, frames.address(strip), segment);
          routines.addCross(sums.address(strip), spectrum, own.spectra.address(segment), bins);
        }
      }
    }
    results.forEach((values, part) =>
      sums.write({ values, pitch: points, ...span }, bins, part * VECTOR, SUMS),
    );
  }

  const referencePower = new Float64Array(bins);
  own.sums.write({ values: referencePower, pitch: 1, ...lone }, bins, 0, SUMS);
  const scale = powerScale(window, segments);
  for (const rows of [...results, referencePower]) scaleOneSided(rows, width, scale);
  const [power, real, imaginary] = results;
  return { power, real, imaginary, referencePower };
}

function scaleOneSided(rows: Float64Array, width: number, scale: number): void {
  const columns = rows.length / binCount(width);
  for (let bin = 0, at = 0; at < rows.length; bin++) {
    const factor = scale * binMultiplicity(bin, width);
    for (const end = at + columns; at < end; at++) rows[at] *= factor;
  }
}
