import { bandCount } from '../../model/band-table';
import type { Dataset } from '../../model/dataset';
import type { Parameter, Settings, ValuesOf } from '../parameter';
import { datasets, number, optional, optionalNumber, toggle } from '../parameters/kinds';

function name(label: string, help: string, unset: string): Parameter<string | null> {
  const control = { kind: 'text' } as const;
  return optional(unset, { label, help, fallback: '', control, parse: (text) => text });
}

export function canBeReference({ time, bands, variables }: Dataset): boolean {
  return time.frames > 1 && bandCount(bands) === 1 && variables.length > 0;
}

const hasOther = (settings: Settings): boolean => settings.with !== '';

export const REFERENCE = {
  with: datasets(
    {
      label: 'From dataset',
      help: 'Another dataset that holds the reference: a microphone, a force, far-field observers.',
    },
    'the source',
    { most: 1, suits: canBeReference },
  ),
  reference: name(
    'Reference',
    "A point's number from 0, in the order of the file, or the name of a channel or of a table's column.",
    'the only point',
  ),
  referenceVariable: name(
    'Its variable',
    "The reference's variable, such as U.y. By default the first one chosen or, in another dataset, its pressure or else its first.",
    'automatic',
  ),
  delay: number(
    {
      label: 'Delay',
      rare: true,
      unit: 's',
      help: 'How much later things reach the reference, or its clock shows them. It is taken out before the two are compared, and so out of the phase.',
    },
    0,
  ),
  referenceStep: optionalNumber(
    {
      label: 'Its time step',
      rare: true,
      unit: 's',
      help: "The time between the other dataset's frames, where its files do not give it or give it wrongly.",
      applies: hasOther,
    },
    'as in the files',
    { least: 1e-30, most: 1e30 },
  ),
  referenceCalibration: optionalNumber(
    {
      label: 'Its calibration',
      rare: true,
      help: "What 1 in the other dataset stands for, in its unit: a recording's Pa per unit.",
      applies: hasOther,
    },
    'none',
    { least: 1e-30, most: 1e30 },
  ),
  referenceKinematic: toggle(
    {
      label: 'Kinematic too',
      rare: true,
      help: "The other dataset's pressure has no stated unit, and is to be multiplied by the density as well.",
      applies: (settings) => hasOther(settings) && settings.density !== '',
    },
    false,
  ),
};

export type ReferenceValues = ValuesOf<typeof REFERENCE>;
