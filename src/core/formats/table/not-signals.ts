import { toSI } from '../../model/units';
import { means, namesAxis, type Label } from './names';

/** Angles of attack, advance ratios and places along a chord or blade, with or without a unit. */
const SWEPT =
  /^(alpha|aoa|angle of attack|collective|J|r|radius|station|rpm|r_over_R|r\/R|x\/c)(_(deg|rad|m))?$/i;

/** What a table with no time is instead, where its names leave no doubt. */
export function describeNonSignal(labels: Label[]): string | undefined {
  const names = labels.map(({ name }) => name);
  const isTime = ({ name, unit }: Label): boolean => namesAxis(name) || toSI(unit).unit === 's';
  if (labels.length < 2 || labels.some(isTime)) return undefined;
  if (
    names.every((name) => means(name, 'coordinate')) &&
    labels.every(({ unit }) => !unit || toSI(unit).unit === 'm')
  ) {
    return 'lists points in space (it has coordinates, and no time)';
  }
  return SWEPT.test(names[0]) ? `gives values against "${names[0]}", not over time` : undefined;
}
