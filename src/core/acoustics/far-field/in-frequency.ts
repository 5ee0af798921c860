import { SettingError } from '../../analysis/parameter';
import { requireStep } from '../../analysis/requirements';
import type { WindowName } from '../../signal/windows';
import type { Integral } from '../lockard/integral';
import type { SetUp } from './set-up';

export function integralOf(setUp: SetUp, window: WindowName): Integral {
  const { surfaces, stations, medium, dimensions } = setUp;
  const moving = surfaces.find(({ dataset }) => dataset.motion);
  if (moving)
    throw new SettingError(
      'method',
      `${moving.dataset.name} moves, and so needs the far field in the time domain.`,
    );
  const { time } = surfaces[0].dataset;
  const step = requireStep(time, 'The far field');
  if (time.frames < 3) throw new SettingError('last', 'The far field needs at least three frames.');
  return { surfaces, stations, medium, dimensions, window, step };
}
