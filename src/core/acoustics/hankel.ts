const EULER = 0.5772156649015329;
/** Here the series has lost as many digits as the asymptotic form can reach: 1e-11 is left. */
const FIRST_ASYMPTOTIC = 12;
const MOST_ASYMPTOTIC_TERMS = 20;
const NEGLIGIBLE = 1e-15;

/**
 * Hankel functions of the second kind, H = J - i Y, for z > 0. Writes the real and imaginary parts
 * of H0 and then of H1, since a sum over panels and bins cannot afford an object for each.
 */
export function hankel(z: number, into: Float64Array): void {
  if (z < FIRST_ASYMPTOTIC) bySeries(z, into);
  else byAsymptote(z, into);
}

function bySeries(z: number, into: Float64Array): void {
  let j0 = 0;
  let j1 = 0;
  let rest0 = 0;
  let rest1 = 0;
  for (let m = 0, term = 1, harmonic = 0; Math.abs(term) > NEGLIGIBLE * 1e-3; m++) {
    const inverse = 1 / (m + 1);
    const next = 0.5 * term * z * inverse;
    j0 += term;
    j1 += next;
    rest0 += harmonic * term;
    rest1 += (harmonic + 0.5 * inverse) * next;
    harmonic += inverse;
    term = -0.5 * next * z * inverse;
  }
  const log = Math.log(z / 2) + EULER;
  into[0] = j0;
  into[1] = (-2 / Math.PI) * (log * j0 - rest0);
  into[2] = j1;
  into[3] = (-2 / Math.PI) * (log * j1 - 1 / z - rest1);
}

function byAsymptote(z: number, into: Float64Array): void {
  const size = Math.sqrt(2 / (Math.PI * z));
  let cos = size * Math.cos(z - Math.PI / 4);
  let sin = -size * Math.sin(z - Math.PI / 4);
  for (let order = 0; order < 2; order++) {
    let real = 1;
    let imaginary = 0;
    // Each term is the last times -i and a real factor, so they are imaginary and real in turn.
    for (let m = 1, term = 1; m <= MOST_ASYMPTOTIC_TERMS && Math.abs(term) > NEGLIGIBLE; m++) {
      term *= (4 * order - (2 * m - 1) ** 2) / (8 * m * z);
      if (m % 2) imaginary += term = -term;
      else real += term;
    }
    into[2 * order] = real * cos - imaginary * sin;
    into[2 * order + 1] = real * sin + imaginary * cos;
    // The next order's phase is a quarter turn ahead.
    const turned = -sin;
    sin = cos;
    cos = turned;
  }
}
