import type { Moments } from '../moments';
import { binCount } from '../segments';
import {
  checkMoments,
  checkRoom,
  checkSegments,
  checkSpectrum,
  checkWholeNumber,
} from './arguments';
import { compile } from './compile';
import { crossPower, type CrossPower } from './cross';
import type { Samples, Spectrum } from './samples';
import { sourceOf, type Runs, type ShiftedRows, type Signals, type Source } from './signals';
import { forward, inverse } from './transforms';
import { FLOAT32_WASM, FLOAT64_WASM } from './wasm.generated';
import { welchPower } from './welch';
import { wideWelchPower, type StreamedRecord, type WideWelch } from './wide-welch';
import { Workspace } from './workspace';

export type { CrossPower, Runs, Samples, ShiftedRows, Signals, Spectrum, StreamedRecord };

/**
 * Fourier transforms along time of many points at once, exact at every length. The arithmetic has
 * the precision of the arrays, no point can affect another, and results own their buffers.
 *
 * `Signals` are one array, or `{ runs: [{ rows, shifts }, ...], precision: Float32Array }` (or
 * `Float64Array`), which sets the precision of the arithmetic and the result. Runs may have any
 * numbers of rows, and are read where they lie, with no joined or widened copy.
 */
export interface Kernel {
  /**
   * Welch's one-sided power per bin, `c_k mean(|X_k|^2) / (width sum(w^2))`, with a row for each bin
   * up to `width / 2`. Segments are as wide as the window, share `overlap` frames, and each lose
   * their own mean. Dividing by the bin width gives the density of `scipy.signal.welch`.
   *
   * If `moments` is given, its two arrays, a value for each point, are filled in the same pass with
   * the mean and variance of all frames, shifts included. These are float64 in either precision.
   * Shifts may be as large as they like: only the differences between runs are ever rounded.
   *
   * If `into` is given, it is overwritten and returned, which saves the page faults of a new array.
   */
  welchPower<S extends Samples>(
    signals: Signals<S>,
    points: number,
    window: Float64Array,
    overlap: number,
    moments?: Moments,
    into?: S,
  ): S;

  /**
   * The same power and moments in float64, for widths of millions. It holds one segment of two
   * points at a time, at the price of reading frames more than once.
   */
  wideWelchPower(record: StreamedRecord, window: Float64Array, overlap: number): Promise<WideWelch>;

  /**
   * Welch's cross-power of a reference with each point, normalised as `welchPower`, and the power
   * of both. Dividing by the bin width gives `scipy.signal.csd(reference, point)`.
   */
  crossPower(
    signals: Signals<Float64Array>,
    points: number,
    reference: Float64Array,
    window: Float64Array,
    overlap: number,
  ): CrossPower;

  /**
   * The unnormalised DFT of all rows, as `numpy.fft.rfft`: no window, and the mean stays in. So do
   * the shifts, which in float32 should therefore be taken from a level near the point's mean.
   */
  forward<S extends Samples>(signals: Signals<S>, points: number): Spectrum<S>;

  /**
   * `numpy.fft.irfft` to `frames` rows, so dividing by `frames`, of a spectrum that is zero except
   * for the given rows, the first of which is bin `firstBin`.
   */
  inverse<S extends Samples>(
    spectrum: Spectrum<S>,
    points: number,
    firstBin: number,
    frames: number,
  ): S;
}

let loading: Promise<Kernel> | undefined;

/** Compiles the kernel on first use. All callers in a thread share it. */
export function loadKernel(): Promise<Kernel> {
  return (loading ??= createKernel());
}

async function createKernel(): Promise<Kernel> {
  const single = new Workspace(await compile(FLOAT32_WASM), Float32Array);
  const double = new Workspace(await compile(FLOAT64_WASM), Float64Array);
  const workspaceFor = ({ precision }: Source): Workspace =>
    precision === Float32Array ? single : double;

  return {
    welchPower(signals, points, weights, overlap, moments, into) {
      const source = sourceOf(signals, points);
      checkSegments(source.frames, weights, overlap);
      if (moments) checkMoments(moments, points);
      const length = binCount(weights.length) * points;
      const power = into ?? new source.precision(length);
      checkRoom(power, source.precision, length);
      workspaceFor(source).use(weights.length, (heap, fft) =>
        welchPower(heap, fft, source, weights, overlap, power, moments),
      );
      return power;
    },
    async wideWelchPower(record, weights, overlap) {
      checkWholeNumber('number of points', record.points, 1);
      checkSegments(record.frames, weights, overlap);
      return double.borrow(weights.length, (heap, fft) =>
        wideWelchPower(heap, fft, record, weights, overlap),
      );
    },
    crossPower(signals, points, reference, weights, overlap) {
      const source = sourceOf(signals, points);
      checkSegments(source.frames, weights, overlap);
      checkWholeNumber("reference's length", reference.length, source.frames, source.frames);
      return double.use(weights.length, (heap, fft) =>
        crossPower(heap, fft, source, reference, weights, overlap),
      );
    },
    forward(signals, points) {
      const source = sourceOf(signals, points);
      checkWholeNumber('number of frames', source.frames, 1);
      return workspaceFor(source).use(source.frames, (heap, fft) => forward(heap, fft, source));
    },
    inverse(spectrum, points, firstBin, frames) {
      checkSpectrum(spectrum, points, firstBin, frames);
      return workspaceFor(sourceOf(spectrum.real, points)).use(frames, (heap, fft) =>
        inverse(heap, fft, spectrum, points, firstBin, frames),
      );
    },
  };
}
