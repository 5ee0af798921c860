import { FRAME_RANGE, withinRange } from '../analysis/frame-range';
import { SettingError } from '../analysis/parameter';
import type { ValuesOf } from '../analysis/parameter';
import { VARIABLES } from '../analysis/parameters/input';
import { datasets, optionalNumber, toggle } from '../analysis/parameters/kinds';
import { objectToRecord, requireStep } from '../analysis/requirements';
import type { Sources } from '../analysis/whole-calculation';
import type { Dataset } from '../model/dataset';

export const RUNS = {
  with: datasets(
    { label: 'Other run', help: 'The run whose level is taken from that of the source.' },
    'choose one',
    { most: 1, anotherRun: true, suits: (dataset) => !objectToRecord(dataset) },
  ),
  variable: VARIABLES.variable,
  density: {
    ...VARIABLES.density,
    help: 'Turns pressure into Pa, in whichever run it looks kinematic.',
    // The other run may need it even if the source does not.
    applies: undefined,
  },
  levels: toggle(
    { label: 'Both levels', help: "Adds each run's own level, as two more variables." },
    false,
  ),
};

const FRAME = { whole: true, least: 0 };

export const OTHER_RUN = {
  otherDensity: optionalNumber(
    {
      label: 'Its density',
      unit: 'kg/m³',
      help: "Multiplies the other run's kinematic pressure, where the density differs. 1 leaves it as it is.",
    },
    'the same',
    { above: 0 },
  ),
  otherTimeStep: optionalNumber(
    {
      label: 'Its time step',
      unit: 's',
      help: "The other run's time step. It takes the source's if its files give none, or the same as the source's.",
    },
    'as in the files',
    { least: 1e-30, most: 1e30 },
  ),
  otherFirst: optionalNumber(
    {
      label: 'Its first frame',
      help: "The other run's first frame. It takes the source's if both have the same frames.",
    },
    'automatic',
    FRAME,
  ),
  otherLast: optionalNumber(
    { label: 'Its last frame', help: "The other run's last frame, likewise." },
    'automatic',
    FRAME,
  ),
};

/** The source and the other run, each narrowed to its frames and with a time step. */
export function chooseRuns(
  values: ValuesOf<typeof FRAME_RANGE & typeof OTHER_RUN>,
  { source, others: [other] }: Sources,
): Dataset[] {
  if (!other) throw new SettingError('with', 'Choose the other run, to compare this one with.');
  const own = withinRange(source, values);
  requireStep(own.time, 'A comparison');

  const hasSameStep = other.time.step === source.time.step;
  const isTwin = hasSameStep && other.time.frames === source.time.frames;
  const range = {
    timeStep: values.otherTimeStep ?? (hasSameStep || !other.time.step ? values.timeStep : null),
    first: values.otherFirst ?? (isTwin ? values.first : 0),
    last: values.otherLast ?? (isTwin ? values.last : null),
  };
  try {
    const theirs = withinRange(other, range);
    requireStep(theirs.time, 'A comparison');
    return [own, theirs];
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    const key = `other${error.key[0].toUpperCase()}${error.key.slice(1)}`;
    throw new SettingError(key, `The other run, ${other.name}: ${error.message}`);
  }
}
