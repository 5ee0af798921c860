// The pole frequencies of IEC 61672-1, in Hz.
const LOW = 20.598997;
const A_LOWER = 107.65265;
const A_UPPER = 737.86223;
const HIGH = 12194.217;

const highPass = (frequency: number, pole: number): number => 1 / (1 + (pole / frequency) ** 2);

function unscaled(curve: 'A' | 'C', frequency: number): number {
  const c = (highPass(frequency, LOW) / (1 + (frequency / HIGH) ** 2)) ** 2;
  return curve === 'C' ? c : c * highPass(frequency, A_LOWER) * highPass(frequency, A_UPPER);
}

/** The factor on power at a frequency in Hz. It is 1 at 1 kHz. */
export function frequencyWeight(curve: 'A' | 'C', frequency: number): number {
  return unscaled(curve, frequency) / unscaled(curve, 1000);
}

/** A copy of the power in bins that lie `spacing` hertz apart from 0 Hz, with each bin weighted. */
export function weightedPower(
  curve: 'A' | 'C',
  power: Float64Array,
  spacing: number,
): Float64Array {
  return power.map((value, bin) => value * frequencyWeight(curve, bin * spacing));
}
