import type { Settings } from '../../src/core/analysis/parameter';
import { NO_SOURCE } from '../../src/core/analysis/whole-calculation';
import { analyse } from './calculate';
import type { Analysed } from './calculate';
import { localPool, WatchedStorage } from './pool';

type Loose = Record<string, string | number | boolean>;

export const spelled = (settings: Loose): Settings =>
  Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, String(value)]));

/** Runs a calculation that has no source. */
export function make(name: string, settings: Loose = {}): Promise<Analysed> {
  const storage = new WatchedStorage();
  const pool = localPool(storage);
  return analyse({
    dataset: NO_SOURCE,
    storage,
    run: (work) => pool.run({ priority: 'batch' }, work),
  }).calc(name, spelled(settings));
}

/** Every point's first value of a variable. */
export function across(result: Analysed, name: string): Promise<number[]> {
  const variables = result.dataset.variables.filter((variable) => variable.name === name);
  return analyse({ ...result, dataset: { ...result.dataset, variables } }).row();
}

/** The largest difference, over the reference's peak-to-peak value. */
export function misfit(actual: number[], expected: number[]): number {
  const worst = Math.max(...expected.map((value, at) => Math.abs(value - actual[at])));
  return worst / (Math.max(...expected) - Math.min(...expected));
}
