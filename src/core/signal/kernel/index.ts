import { checkSegments, checkSpectrum, checkWholeNumber, countRows } from './arguments';
import type { Samples, Spectrum } from './samples';
import { forward, inverse } from './transforms';
import { FLOAT32_WASM, FLOAT64_WASM } from './wasm.generated';
import { welchPower } from './welch';
import { Workspace } from './workspace';

export type { Samples, Spectrum };

/**
 * Fourier transforms along time of many points at once, exact at every length. The arithmetic has
 * the precision of the arrays, no point can affect another, and results own their buffers.
 */
export interface Kernel {
  /**
   * Welch's one-sided power per bin, `c_k mean(|X_k|^2) / (width sum(w^2))`, with a row for each bin
   * up to `width / 2`. Segments are as wide as the window, share `overlap` frames, and each lose
   * their own mean. Dividing by the bin width gives the density of `scipy.signal.welch`.
   */
  welchPower<S extends Samples>(
    signals: S,
    points: number,
    window: Float64Array,
    overlap: number,
  ): S;

  /** The unnormalised DFT of all rows, as `numpy.fft.rfft`: no window, and the mean stays in. */
  forward<S extends Samples>(signals: S, points: number): Spectrum<S>;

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
  const workspaceFor = (values: Samples): Workspace =>
    values instanceof Float32Array ? single : double;

  return {
    welchPower(signals, points, weights, overlap) {
      checkSegments(countRows(signals, points), weights, overlap);
      return workspaceFor(signals).use(weights.length, (heap, fft) =>
        welchPower(heap, fft, signals, points, weights, overlap),
      );
    },
    forward(signals, points) {
      const frames = countRows(signals, points);
      checkWholeNumber('number of frames', frames, 1);
      return workspaceFor(signals).use(frames, (heap, fft) => forward(heap, fft, signals, points));
    },
    inverse(spectrum, points, firstBin, frames) {
      checkSpectrum(spectrum, points, firstBin, frames);
      return workspaceFor(spectrum.real).use(frames, (heap, fft) =>
        inverse(heap, fft, spectrum, points, firstBin, frames),
      );
    },
  };
}

function compile(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}
