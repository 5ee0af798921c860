// From the settings to a rotor and the origin of its loads, with every check that needs no solving.

import { SettingError } from '../../analysis/parameter';
import { formatCount, formatNumber } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { Airfoil } from './airfoil';
import { placeLoads } from './given-loads';
import { RPM, tipMach } from './model';
import type { Loads, Rotor } from './model';
import type { Aerodynamics } from './momentum';
import { MODEL, OPERATION } from './parameters';
import type { RotorValues } from './parameters';
import { DESIGN, OWN_BLADE, OWN_POLAR } from './propeller';
import { buildBlade } from './stations';
import type { Blade } from './stations';
import { readBlade } from './tables/blade-table';
import { DEGREE } from './tables/columns';
import { doubtText } from './tables/decimal-mark';
import { loadsIn } from './tables/load-table';
import { readPolar } from './tables/polar-table';

export interface Description {
  rotor: Rotor;
  loading: { loads: Loads } | Aerodynamics;
}

interface Described extends Description, Pick<Blade, 'notes' | 'elementNotes'> {}

export function cautionsIn(notes: Note[]): string[] {
  return notes.filter(({ kind }) => kind === 'caution').map(({ text }) => text);
}

const MOST_ELEMENTS = 10_000;

/** The built-in propeller's numbers are no guess at another's. */
function operating(values: RotorValues, key: 'blades' | 'rpm' | 'flightSpeed'): number {
  const value = values[key] ?? (values.blade ? null : DESIGN[key]);
  if (value !== null) return value;
  throw new SettingError(key, `${OPERATION[key].label}: Give this for a blade of your own.`);
}

function airfoilOf(values: RotorValues): Airfoil | undefined {
  if (values.airfoil === 'polar') return values.polar ? { polar: values.polar } : undefined;
  if (values.clMin >= values.clMax)
    throw new SettingError('clMin', 'The least cl must be below the greatest.');
  const constants = Object.fromEntries(
    Object.keys(MODEL).map((key) => [key, values[key as keyof typeof MODEL]]),
  ) as Pick<RotorValues, keyof typeof MODEL>;
  return { model: { ...constants, zeroLift: values.zeroLift * DEGREE } };
}

export function requireSubsonic(rotor: Rotor): void {
  if (tipMach(rotor) < 1) return;
  throw new SettingError(
    'rpm',
    `The tips move at Mach ${formatNumber(tipMach(rotor), 3)}, and the method holds only below 1. Check the shaft speed, the flight speed and the unit of the radius.`,
  );
}

export function describeRotor(values: RotorValues): Described {
  const table = values.blade ?? readBlade(OWN_BLADE);
  const ownTip = values.tipRadius ?? DESIGN.tipRadius;
  const ownHub = values.hubRadius ?? (ownTip * DESIGN.hubRadius) / DESIGN.tipRadius;
  const { rows, notes, elementNotes, ...blade } = buildBlade(
    table,
    values.blade ? values : { ...values, tipRadius: ownTip, hubRadius: ownHub },
  );
  const doubts = { Blade: doubtText(table.text), Loads: values.loads?.doubt };
  for (const [label, doubt] of Object.entries(doubts))
    if (doubt) notes.push({ kind: 'caution', text: `${label}: ${doubt}` });
  const rotor: Rotor = {
    ...blade,
    blades: operating(values, 'blades'),
    omega: operating(values, 'rpm') * RPM,
    sense: values.sense === 'right' ? 1 : -1,
    flightSpeed: operating(values, 'flightSpeed'),
    collective: values.collective * DEGREE,
    density: values.ambientDensity,
    soundSpeed: values.soundSpeed,
  };
  requireSubsonic(rotor);
  if (rotor.blades * rows.length > MOST_ELEMENTS)
    throw new SettingError(
      'blade',
      `That makes more than ${formatCount(MOST_ELEMENTS)} blade elements. Give fewer stations.`,
    );

  let airfoil = airfoilOf(values);
  if (airfoil && values.loads)
    throw new SettingError('loads', 'Give either loads or an airfoil to find them from, not both.');
  const given = values.loads ?? (airfoil ? undefined : loadsIn(table.text));
  if (given) {
    if (!values.blade)
      throw new SettingError('blade', 'Give the blade that these loads belong to.');
    if (rotor.collective !== 0)
      notes.push({ kind: 'caution', text: 'The collective does not change loads from a table.' });
    const loads = placeLoads(given, rotor, { rows, numbers: table.station?.values });
    return { rotor, loading: { loads }, notes, elementNotes };
  }

  if (!values.blade) airfoil ??= { polar: readPolar(OWN_POLAR) };
  if (!airfoil)
    throw new SettingError('polar', 'This blade needs a polar, the XROTOR model, or its loads.');
  if (!table.twist)
    throw new SettingError(
      'blade',
      'The blade has no column called twist. Add one, if only of zeros.',
    );
  const { addedDrag, hoverSwirl } = values;
  return { rotor, loading: { airfoil, addedDrag, hoverSwirl }, notes, elementNotes };
}
