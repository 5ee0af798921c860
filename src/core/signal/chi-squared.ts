/** Above this, Wilson and Hilferty's cube is right to seven digits, and the series grows long. */
const MOST_SUMMED = 4000;
/** The standard normal distribution's quantile at 0.975. */
const NORMAL_QUANTILE = 1.959963984540054;
const TAIL = 0.025;

/** The values between which 95% of a chi-squared variable lies. `freedom` need not be whole. */
export function chiSquaredInterval(freedom: number): [number, number] {
  if (freedom <= MOST_SUMMED) return [quantile(TAIL, freedom), quantile(1 - TAIL, freedom)];
  const variance = 2 / (9 * freedom);
  const cube = (normal: number): number =>
    freedom * (1 - variance + normal * Math.sqrt(variance)) ** 3;
  return [cube(-NORMAL_QUANTILE), cube(NORMAL_QUANTILE)];
}

/** By bisection, from a bracket that reaches far into the upper tail. */
function quantile(probability: number, freedom: number): number {
  let low = 0;
  let high = freedom + 10 * Math.sqrt(freedom) + 10;
  while (high - low > 1e-12 * high) {
    const middle = (low + high) / 2;
    if (regularisedGamma(freedom / 2, middle / 2) < probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The lower incomplete gamma function over the complete one, by its power series. */
function regularisedGamma(shape: number, x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-16 * sum; k++) sum += term *= x / (shape + k);
  return sum * Math.exp(shape * Math.log(x) - x - logGamma(shape + 1));
}

/** Stirling's series, which the recurrence moves to where it is accurate. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}
