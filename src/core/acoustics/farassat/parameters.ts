import type { Parameter, Settings, ValuesOf } from '../../analysis/parameter';
import { choice, number, toggle, vector } from '../../analysis/parameters/kinds';
import { norm } from '../../geometry/vector';
import type { Dataset } from '../../model/dataset';
import type { SYMMETRY } from '../surface';

type Applies = NonNullable<Parameter['applies']>;

const marches = ({ method }: Settings): boolean => method !== 'frequency';
const turns = ({ rotationRpm }: Settings): boolean => Number(rotationRpm) !== 0;
const travels = ({ translation }: Settings): boolean =>
  translation.split(/[\s,]+/).some((part) => Number(part) !== 0);
const isSteady: Applies = (settings, { time }: Dataset) => turns(settings) && time.frames === 1;

export const MARCHING = {
  rotationRpm: number(
    {
      label: 'Rotation',
      unit: 'rpm',
      help: 'Turns all the stored geometry, right-handed about the axis, from where it is at the first frame used. Leave it at 0 if the files hold the turning already.',
      applies: marches,
    },
    0,
    { least: -1e9, most: 1e9 },
  ),
  rotationAxis: vector(
    { label: 'Rotation axis', help: 'Its direction, as x,y,z.', applies: turns },
    '0,0,1',
  ),
  rotationCentre: vector(
    { label: 'Point on the axis', unit: 'm', help: 'Any point on it, as x,y,z.', applies: turns },
    '0,0,0',
  ),
  translation: vector(
    {
      label: 'Translation',
      unit: 'm/s',
      help: 'Carries all the stored geometry along at this velocity, as x,y,z.',
      applies: marches,
    },
    '0,0,0',
  ),
  observersFollow: toggle(
    {
      label: 'Observers follow',
      help: 'The observers move with the translation. Otherwise they stay at rest, and the surface passes them.',
      applies: travels,
    },
    false,
  ),
  velocityFrame: choice(
    {
      label: 'Stored velocity',
      help: 'For a permeable surface with a stated motion: the absolute velocity along axes that turn with the surface, or along fixed axes; or the velocity relative to the surface, along its own axes.',
      applies: (settings) => turns(settings) || travels(settings),
    },
    { turning: 'Absolute, turning axes', fixed: 'Absolute, fixed axes', relative: 'Relative' },
    'turning',
  ),
  revolutions: number(
    { label: 'Revolutions', help: 'How many the observers hear.', applies: isSteady },
    4,
    { whole: true, least: 1, most: 1000 },
  ),
  revolutionSteps: number(
    {
      label: 'Steps a revolution',
      help: 'For a single steady frame. The highest harmonic of the shaft that matters needs ten, and more as the tips near the speed of sound.',
      applies: isSteady,
    },
    360,
    { whole: true, least: 16, most: 100_000 },
  ),
  observerClock: choice(
    {
      label: 'Observer clocks',
      help: 'In the time domain, observers share absolute time, or each has its extra travel time taken off. By default that is done only where sharing would lose over half of the record.',
      applies: marches,
    },
    { auto: 'As the distances need', absolute: 'Absolute time', shifted: 'Less extra travel' },
    'auto',
  ),
};

/** `outStep` is in seconds, and null for the source's own. */
export type MarchingValues = ValuesOf<typeof MARCHING & typeof SYMMETRY> & {
  outStep: number | null;
};

/** Whether the settings move the surface, which only the time domain can follow. */
export function statesMotion({ rotationRpm, translation }: ValuesOf<typeof MARCHING>): boolean {
  return rotationRpm !== 0 || norm(translation) > 0;
}
