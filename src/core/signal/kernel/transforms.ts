import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { COMPLEX, VECTOR } from './routines';
import { zerosLike, type Samples, type Spectrum } from './samples';
import { sourceOf, type Source } from './signals';
import { Stage } from './stage';
import { pointsPerBlock, Strips } from './strips';

/** `X_k = sum_j x_j exp(-2 pi i j k / frames)`, unnormalised, for k up to `frames / 2`. */
export function forward<S extends Samples>(
  heap: Heap,
  fft: RealFft,
  source: Source<S>,
): Spectrum<S> {
  const { routines, lanes } = heap;
  const { points, frames } = source;
  const bins = Math.floor(frames / 2) + 1;
  const real = new source.precision(bins * points);
  const imaginary = new source.precision(bins * points);
  const block = pointsPerBlock(points, lanes, 2 * bins);
  const strips = new Strips(heap, Math.ceil(block / lanes), 2 * bins);
  const stage = new Stage(heap, source, block);

  for (let first = 0; first < points; first += block) {
    const place = { pitch: points, first, count: Math.min(block, points - first) };
    stage.read(place, 0, frames, (batch) => strips.fill(batch));
    for (let strip = 0; strip * lanes < place.count; strip++) {
      if (fft.slots > 1) routines.clear(fft.input, frames * fft.step);
      routines.copyVectors(fft.input, fft.step, strips.address(strip), VECTOR, frames);
      fft.storeSpectrum(strips.address(strip));
    }
    strips.write({ values: real, ...place }, bins, 0, COMPLEX);
    strips.write({ values: imaginary, ...place }, bins, VECTOR, COMPLEX);
  }
  return { real, imaginary };
}

/**
 * `x_j = sum_k X_k exp(2 pi i j k / frames) / frames`, over the given bins and their mirror images.
 * The Hartley transform is real and its own inverse, so the forward plan serves here too.
 */
export function inverse<S extends Samples>(
  heap: Heap,
  fft: RealFft,
  spectrum: Spectrum<S>,
  points: number,
  firstBin: number,
  frames: number,
): S {
  const { routines, lanes } = heap;
  const givenBins = spectrum.real.length / points;
  const bins = Math.floor(frames / 2) + 1;
  const signals = zerosLike(spectrum.real, frames * points);
  const block = pointsPerBlock(points, lanes, 2 * bins);
  const strips = new Strips(heap, Math.ceil(block / lanes), 2 * bins);
  const real = new Stage(heap, sourceOf(spectrum.real, points), block);
  const imaginary = new Stage(heap, sourceOf(spectrum.imaginary, points), block);
  const transformed = heap.allocate(bins * COMPLEX);

  for (let first = 0; first < points; first += block) {
    const place = { pitch: points, first, count: Math.min(block, points - first) };
    real.read(place, 0, givenBins, (batch) => strips.fill(batch, 0, COMPLEX));
    imaginary.read(place, 0, givenBins, (batch) => strips.fill(batch, VECTOR, COMPLEX));
    for (let strip = 0; strip * lanes < place.count; strip++) {
      const address = strips.address(strip);
      routines.clear(fft.input, frames * fft.step);
      routines.storeHartley(fft.input, fft.step, frames, address, firstBin, givenBins, 1);
      fft.storeSpectrum(transformed);
      routines.storeHartley(address, VECTOR, frames, transformed, 0, bins, 1 / frames);
    }
    strips.write({ values: signals, ...place }, frames);
  }
  return signals;
}
