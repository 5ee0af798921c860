import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { COMPLEX, VECTOR } from './routines';
import { zerosLike, type Samples, type Spectrum } from './samples';
import { pointsPerBlock, Strips } from './strips';

/** `X_k = sum_j x_j exp(-2 pi i j k / frames)`, unnormalised, for k up to `frames / 2`. */
export function forward<S extends Samples>(
  heap: Heap,
  fft: RealFft,
  signals: S,
  points: number,
): Spectrum<S> {
  const { routines, lanes } = heap;
  const frames = signals.length / points;
  const bins = Math.floor(frames / 2) + 1;
  const real = zerosLike(signals, bins * points);
  const imaginary = zerosLike(signals, bins * points);
  const block = pointsPerBlock(heap, points, 2 * bins);
  const strips = new Strips(heap, block, 2 * bins);

  for (let start = 0; start < points; start += block) {
    const place = { pitch: points, start, count: Math.min(block, points - start) };
    strips.read({ values: signals, ...place }, frames);
    for (let strip = 0; strip * lanes < place.count; strip++) {
      if (fft.slots > 1) routines.clear(fft.input, frames * fft.step);
      routines.copyVectors(fft.input, fft.step, strips.address(strip), VECTOR, frames);
      fft.storeSpectrum(strips.address(strip));
    }
    strips.write({ values: real, ...place }, bins, COMPLEX);
    strips.write({ values: imaginary, ...place }, bins, COMPLEX, VECTOR);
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
  const block = pointsPerBlock(heap, points, 2 * bins);
  const strips = new Strips(heap, block, 2 * bins);
  const transformed = heap.allocate(bins * COMPLEX);

  for (let start = 0; start < points; start += block) {
    const place = { pitch: points, start, count: Math.min(block, points - start) };
    strips.read({ values: spectrum.real, ...place }, givenBins, COMPLEX);
    strips.read({ values: spectrum.imaginary, ...place }, givenBins, COMPLEX, VECTOR);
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
