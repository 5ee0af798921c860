import { isWhole, takesReference } from './calculation';
import type { Calculation } from './calculation';
import type { WholeCalculation } from './whole-calculation';

type Family = 'Point by point' | 'Against a reference' | WholeCalculation['family'];

const ORDER: Family[] = [
  'Point by point',
  'Against a reference',
  'Structure',
  'Far field',
  'Sources',
];

function familyOf(calculation: Calculation): Family {
  if (isWhole(calculation)) return calculation.family;
  return takesReference(calculation) ? 'Against a reference' : 'Point by point';
}

/** As the menu, the form and the help list them. */
export function byFamily(all: Calculation[]): { family: Family; calculations: Calculation[] }[] {
  return ORDER.map((family) => ({
    family,
    calculations: all.filter((one) => familyOf(one) === family),
  })).filter(({ calculations }) => calculations.length > 0);
}
