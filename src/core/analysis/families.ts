import { isWhole } from './calculation';
import type { Calculation } from './calculation';
import type { WholeCalculation } from './whole-calculation';

type Family = 'Point by point' | WholeCalculation['family'];

const ORDER: Family[] = ['Point by point', 'Structure', 'Far field', 'Sources'];

/** As the menu, the form and the help list them. */
export function byFamily(all: Calculation[]): { family: Family; calculations: Calculation[] }[] {
  const familyOf = (one: Calculation): Family => (isWhole(one) ? one.family : 'Point by point');
  return ORDER.map((family) => ({
    family,
    calculations: all.filter((one) => familyOf(one) === family),
  })).filter(({ calculations }) => calculations.length > 0);
}
