// Lockard's integrand, i ω Q g - F·∇g, with time as exp(+i ω t) and gradients at the observer.

import { addScaled, dot, scale, subtract, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { pathAcross } from '../convection';
import type { Path } from '../convection';
import { hankel } from '../hankel';
import type { Station } from '../panels';
import type { PanelBlock, SourceSpectra } from './source-spectra';

/** Adds one panel's sound at one station to `sum`: the real and imaginary part of each bin. */
type Radiate = (panel: number, station: Station, sum: Float64Array) => void;

export function radiator(request: PanelBlock, spectra: SourceSpectra, frames: number): Radiate {
  const { panels, medium, dimensions, step } = request;
  const { mach, soundSpeed } = medium;
  const { bins, terms } = spectra;
  /** Of bin 1, in rad/s. */
  const omega = (2 * Math.PI) / (frames * step);
  const wavenumber = omega / soundSpeed;

  return (panel, { position, sign }, sum) => {
    const separation = subtract(position, vectorAt(panels.centres, panel));
    const path = pathAcross(separation, mach);
    const normal = vectorAt(panels.normals, panel);
    const own = terms.map((term) => term.subarray(2 * bins * panel, 2 * bins * (panel + 1)));
    const area = sign * panels.areas[panel];
    if (dimensions === 2) {
      const line = { path, mach, normal, area, omega, wavenumber, drift: dot(mach, separation) };
      return addLine(sum, own, line);
    }

    // With these, the integrand is exp(-i k R) (i m (mass Q + far·F) + near·F) in bin m.
    const { beta2, spread, slope, travel } = path;
    const size = area / (4 * Math.PI * spread);
    const far = scale(addScaled(scale(mach, -1), slope, 1 / spread), (size * wavenumber) / beta2);
    const near = scale(slope, size / spread ** 2);
    const delay = -wavenumber * travel;
    if (own.length === 1) addSolid(sum, own[0], dot(far, normal), dot(near, normal), delay);
    else addPermeable(sum, own, size * omega, far, near, delay);
  };
}

// The phase of each bin is the last one's, turned again. That spares all but one sine and cosine.

function addSolid(
  sum: Float64Array,
  pressure: Float64Array,
  far: number,
  near: number,
  delay: number,
): void {
  const turnReal = Math.cos(delay);
  const turnImaginary = Math.sin(delay);
  let cos = turnReal;
  let sin = turnImaginary;
  for (let at = 2, rate = far; at < pressure.length; at += 2, rate += far) {
    const a = pressure[at];
    const b = pressure[at + 1];
    const real = near * a - rate * b;
    const imaginary = near * b + rate * a;
    sum[at] += real * cos - imaginary * sin;
    sum[at + 1] += real * sin + imaginary * cos;
    const next = cos * turnReal - sin * turnImaginary;
    sin = cos * turnImaginary + sin * turnReal;
    cos = next;
  }
}

function addPermeable(
  sum: Float64Array,
  [q, x, y, z]: Float64Array[],
  mass: number,
  [farX, farY, farZ]: Vector,
  [nearX, nearY, nearZ]: Vector,
  delay: number,
): void {
  const turnReal = Math.cos(delay);
  const turnImaginary = Math.sin(delay);
  let cos = turnReal;
  let sin = turnImaginary;
  for (let re = 2, im = 3, bin = 1; re < q.length; re += 2, im += 2, bin++) {
    const farReal = mass * q[re] + farX * x[re] + farY * y[re] + farZ * z[re];
    const farImaginary = mass * q[im] + farX * x[im] + farY * y[im] + farZ * z[im];
    const real = nearX * x[re] + nearY * y[re] + nearZ * z[re] - bin * farImaginary;
    const imaginary = nearX * x[im] + nearY * y[im] + nearZ * z[im] + bin * farReal;
    sum[re] += real * cos - imaginary * sin;
    sum[im] += real * sin + imaginary * cos;
    const next = cos * turnReal - sin * turnImaginary;
    sin = cos * turnImaginary + sin * turnReal;
    cos = next;
  }
}

interface Line {
  path: Path;
  mach: Vector;
  normal: Vector;
  area: number;
  omega: number;
  wavenumber: number;
  /** M·d, in metres. */
  drift: number;
}

const hankels = new Float64Array(4);

/** In 2D, g = -i exp(i a M·d) H0(a S) / 4β, where a = k / β². */
function addLine(sum: Float64Array, terms: Float64Array[], line: Line): void {
  const { path, mach, normal, area, omega, wavenumber, drift } = line;
  const { beta2, spread, slope } = path;
  const size = area / (4 * Math.sqrt(beta2));
  const a = wavenumber / beta2;
  // What each term gives to the factors of H0 and of H1, in bin 1.
  const [streamwise, radial] = [scale(mach, -a), scale(slope, a / spread)];
  const [ofH0, ofH1] =
    terms.length === 1
      ? [[dot(streamwise, normal)], [dot(radial, normal)]]
      : [
          [omega, ...streamwise],
          [0, ...radial],
        ];

  for (let re = 2, im = 3, bin = 1; re < terms[0].length; re += 2, im += 2, bin++) {
    hankel(bin * a * spread, hankels);
    let real = 0;
    let imaginary = 0;
    for (let term = 0; term < terms.length; term++) {
      const greenReal = ofH0[term] * hankels[0] + ofH1[term] * hankels[3];
      const greenImaginary = ofH0[term] * hankels[1] - ofH1[term] * hankels[2];
      real += greenReal * terms[term][re] - greenImaginary * terms[term][im];
      imaginary += greenReal * terms[term][im] + greenImaginary * terms[term][re];
    }
    const cos = size * bin * Math.cos(bin * a * drift);
    const sin = size * bin * Math.sin(bin * a * drift);
    sum[re] += real * cos - imaginary * sin;
    sum[im] += real * sin + imaginary * cos;
  }
}
