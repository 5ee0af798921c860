// How a band's power is expressed: its summation and its value type.

import { levelUnit, per, squared } from '../../model/derived-units';
import { decibels, levelReference } from '../../signal/level';
import type { Signal } from '../calculation';
import { SettingError } from '../parameter';
import type { ValuesOf } from '../parameter';
import { choice, optionalNumber } from '../parameters/kinds';

export interface BandValue {
  /** Applied to each bin before the bins are totalled. */
  weighting?: 'A' | 'C';
  unit(inputUnit: string): string;
  /**
   * Gives the value from a band's total power, its number of bins, and the power in all bins.
   * `binWidth` is in hertz, or in Strouhal number.
   */
  converter(
    inputUnit: string,
    binWidth: number,
  ): (total: number, bins: number, whole: number) => number;
}

export const VALUE_PARAMETERS = {
  value: choice(
    {
      label: 'Value',
      help: "A level or power is the whole band's. A density or a level per Hz divides by its width. A and C weight each bin by IEC 61672. A fraction is of the power in all bins.",
    },
    {
      db: 'Level, dB',
      dba: 'Level, dB(A)',
      dbc: 'Level, dB(C)',
      'db-per-hz': 'Level per Hz',
      power: 'Power',
      density: 'Power density',
      log10: 'log₁₀ of power',
      fraction: 'Fraction of power',
    },
    'density',
  ),
  sum: choice(
    {
      label: 'Summation',
      rare: true,
      help: "The total of a band's bins, their mean, or the root of the total.",
    },
    { total: 'Total', mean: 'Mean per bin', rms: 'Root of the total' },
    'total',
  ),
  dbReference: optionalNumber(
    {
      label: '0 dB is',
      rare: true,
      help: "The rms value that 0 dB stands for, in the variable's unit. By default 20 µPa for pressure in Pa, and otherwise 1.",
      applies: (settings) => settings.value.startsWith('db'),
    },
    '20 µPa, or 1',
    { above: 0 },
  ),
};

type Values = ValuesOf<typeof VALUE_PARAMETERS>;

const MEANINGFUL_SUMS: Record<Values['value'], Values['sum'][]> = {
  power: ['total', 'mean', 'rms'],
  log10: ['total', 'mean', 'rms'],
  db: ['total', 'mean'],
  // A density is a mean over the band already, so both give the same.
  density: ['total', 'mean'],
  'db-per-hz': ['total', 'mean'],
  dba: ['total'],
  dbc: ['total'],
  fraction: ['total'],
};

export function planValue({ value, sum, dbReference }: Values, { timeScale }: Signal): BandValue {
  if (!MEANINGFUL_SUMS[value].includes(sum)) {
    const allowed = MEANINGFUL_SUMS[value].join(' or ');
    throw new SettingError(
      'sum',
      `The value ${value} has no meaning with the summation ${sum}. Use ${allowed}.`,
    );
  }
  const frequency = timeScale ? 'St' : 'Hz';
  const isDensity = value === 'density' || value === 'db-per-hz';
  const weighting = value === 'dba' ? 'A' : value === 'dbc' ? 'C' : undefined;
  const referenceFor = (unit: string): number => dbReference ?? levelReference(unit);
  const basis = sum === 'mean' && !isDensity ? ' per bin' : '';

  function unit(input: string): string {
    const power = sum === 'rms' ? input : squared(input);
    if (value === 'fraction') return '';
    if (value === 'density') return per(power, frequency);
    if (value === 'power') return (power + basis).trim();
    if (value === 'log10') return `log₁₀ ${power}`.trim() + basis;
    const symbol = isDensity ? `dB/${frequency}` : weighting ? `dB(${weighting})` : 'dB';
    return levelUnit(input, referenceFor(input), symbol) + basis;
  }

  const converter: BandValue['converter'] = (input, binWidth) => {
    const reference = referenceFor(input);
    return (total, bins, whole) => {
      let amount = total;
      if (isDensity) amount /= bins * binWidth;
      else if (sum === 'mean') amount /= bins;
      else if (sum === 'rms') amount = Math.sqrt(total);

      if (value === 'power' || value === 'density') return amount;
      if (value === 'fraction') return amount / whole;
      return value === 'log10' ? decibels(amount, 1) / 10 : decibels(amount, reference);
    };
  };
  return { weighting, unit, converter };
}
