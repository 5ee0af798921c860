import { bandCount } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { InputError } from '../model/input-error';
import type { TimeAxis } from '../model/time-axis';
import { SettingError } from './parameter';

export function requireHistory({ frames }: TimeAxis, what: string): void {
  if (frames > 1) return;
  throw new InputError(`${what} needs several frames of an unsteady run, and there is only one.`);
}

/** The time step, without which there are no hertz. */
export function requireStep(time: TimeAxis, what: string): number {
  requireHistory(time, what);
  if (time.step !== null) return time.step;
  throw new SettingError('timeStep', `${what} needs the time step, which the files do not give.`);
}

/** Why levels cannot be taken from a dataset, if they cannot. */
export function objectToRecord({ time, bands }: Dataset): string | undefined {
  if (time.frames < 2) return 'This needs signals over time, and there is only one frame.';
  return bandCount(bands) > 1 ? 'This needs signals that are not split into bands.' : undefined;
}
