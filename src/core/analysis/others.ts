import type { Dataset } from '../model/dataset';
import { formatCount } from '../model/format-number';
import type { Calculation } from './calculation';
import { SettingError } from './parameter';
import type { Settings } from './parameter';

/** None where the `with` setting has no effect. Refuses those that it does not allow. */
export function othersInForce(
  { parameters }: Calculation,
  inForce: Settings,
  others: Dataset[],
): Dataset[] {
  if (!Object.hasOwn(inForce, 'with') || parameters.with.control.kind !== 'datasets') return [];
  const { label, control } = parameters.with;
  const { most = Infinity, suits } = control;
  if (others.length > most)
    throw new SettingError(
      'with',
      `${label}: Choose no more than ${formatCount(most, 'dataset')}.`,
    );
  const unfit = suits && others.find((other) => !suits(other));
  if (unfit)
    throw new SettingError('with', `${label}: ${unfit.name} cannot serve. Choose another dataset.`);
  return others;
}
