import type { Pair } from '../model/waves';
import type { Kernel, Spectrum } from '../signal/kernel';
import { pairOf } from './grid';

/** The terms of each window's cosine sum. Its main lobe reaches as many bins as it has terms. */
const WINDOW_TERMS = {
  blackman: [0.42, -0.5, 0.08],
  'blackman-harris': [0.35875, -0.48829, 0.14128, -0.01168],
  hann: [0.5, -0.5],
  none: [1],
};

export type SpaceWindow = keyof typeof WINDOW_TERMS;

export function lobeBins(window: SpaceWindow): number {
  return WINDOW_TERMS[window].length;
}

/** A weight for each point. Sampled half a step in, it is symmetric and wastes no point. */
export function spaceWindow(window: SpaceWindow, counts: Pair): Float64Array {
  const [along, across] = pairOf((axis) =>
    Array.from({ length: counts[axis] }, (_, at) =>
      WINDOW_TERMS[window].reduce(
        (sum, term, n) => sum + term * Math.cos((2 * Math.PI * n * (at + 0.5)) / counts[axis]),
        0,
      ),
    ),
  );
  return Float64Array.from(across.flatMap((row) => along.map((column) => row * column)));
}

/**
 * Adds |Σ w a exp(+i k·x)|² of each field to `power`, by rising wavenumber with kx fastest. `fields`
 * has a row of real parts and a row of imaginary parts for each. Time was transformed with
 * exp(−iωt), so this sign gives a positive k to a wave that runs towards the end.
 */
export function addWavenumberPower(
  kernel: Kernel,
  fields: Float64Array,
  window: Float64Array,
  [along, across]: Pair,
  power: Float64Array,
): void {
  const points = along * across;
  const count = fields.length / (2 * points);
  let spectrum: Spectrum<Float64Array> = {
    real: new Float64Array(count * points),
    imaginary: new Float64Array(count * points),
  };
  for (let field = 0; field < count; field++) {
    for (let point = 0, from = 2 * field * points; point < points; point++, from++) {
      spectrum.real[point * count + field] = window[point] * fields[from];
      spectrum.imaginary[point * count + field] = window[point] * fields[from + points];
    }
  }
  // Each pass takes the slowest index and leaves it the fastest: y, x, field to field, ky, kx.
  for (const length of across > 1 ? [across, along] : [along])
    spectrum = transformRows(kernel, spectrum, length);
  const { real, imaginary } = spectrum;
  for (let at = 0; at < real.length; at += points) {
    for (let point = 0; point < points; point++)
      power[point] += real[at + point] ** 2 + imaginary[at + point] ** 2;
  }
}

/** A complex transform from two real ones, shifted and transposed. */
function transformRows(
  kernel: Kernel,
  input: Spectrum<Float64Array>,
  rows: number,
): Spectrum<Float64Array> {
  const { length } = input.real;
  const width = length / rows;
  const a = kernel.forward(input.real, width);
  const b = kernel.forward(input.imaginary, width);
  const [real, imaginary] = [new Float64Array(length), new Float64Array(length)];
  for (let row = 0; row < rows; row++) {
    const order = row - (rows >> 1);
    const sign = order > 0 ? -1 : 1;
    for (let from = Math.abs(order) * width, to = row; to < length; from++, to += rows) {
      real[to] = a.real[from] - sign * b.imaginary[from];
      imaginary[to] = b.real[from] + sign * a.imaginary[from];
    }
  }
  return { real, imaginary };
}
