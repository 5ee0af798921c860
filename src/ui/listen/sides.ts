// What can be heard: a pin, and the others that it can be switched with.

import { counterpartOf } from '../../core/audio/counterpart';
import type { Track } from '../../core/audio/sound-task';
import { doubtAbout } from '../../core/export/wav-channels';
import type { Legend } from '../../core/formats/wav/legend';
import { formatNumber } from '../../core/model/format-number';
import { applyDensity } from '../../core/model/scalar';
import type { Scalar } from '../../core/model/scalar';
import { sliceRows } from '../../core/store/matrix';
import type { Entry } from '../state/entry.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Pin } from '../state/pins.svelte';
import { workspace } from '../state/workspace.svelte';

export interface Side extends Pick<Legend, 'unit' | 'variable' | 'doubt'> {
  track: Track;
  /** What the listener should know about it. */
  remarks: string[];
}

export interface Rival {
  key: string;
  group: 'Pins' | 'Variables' | 'Datasets';
  label: string;
  /** A dataset must be explored before it can be heard. */
  entry?: Entry;
  /** Or why it cannot be heard. Reactive. */
  side(): Side | string;
}

export function sideOf(
  { choices, dataset }: Exploration,
  point: number,
  name: string,
  { matrices, variable, name: variableName }: Scalar = choices.scalar,
): Side | string {
  const { step, density, sourceBand } = choices;
  if (step === null) return `${dataset.name} has no time step. Open it, and give one.`;
  const { frames } = dataset.time;
  const rows = { start: sourceBand * frames, end: (sourceBand + 1) * frames };
  const { scale, unit } = applyDensity(variable, density);
  return {
    track: { name, point, step, scale, matrices: matrices.map((one) => sliceRows(one, rows)) },
    unit,
    variable: variableName,
    doubt: doubtAbout(dataset, {
      ...variable,
      unitAssumed: variable.unitAssumed && density === null,
    }),
    remarks: dataset.windowed ? [`${name} was tapered by a window, so it swells and fades.`] : [],
  };
}

export function rivalsOf(exploration: Exploration, pin: Pin): Rival[] {
  const { choices, pins, meanName, entry: own } = exploration;
  const otherPins = pins.list
    .filter((other) => other !== pin)
    .map(({ point, name }): Rival => ({
      key: `pin ${point}`,
      group: 'Pins',
      label: name,
      side: () => sideOf(exploration, point, name),
    }));
  // The microphones of a plain table are variables at one point.
  const columns = (meanName ? [] : choices.scalars)
    .filter((one) => one !== choices.scalar && one.variable.unit === choices.scalar.variable.unit)
    .map((scalar): Rival => ({
      key: `variable ${scalar.name}`,
      group: 'Variables',
      label: scalar.name,
      side: () => sideOf(exploration, pin.point, scalar.name, scalar),
    }));
  const runs = workspace.entries
    .filter((entry) => entry !== own && !entry.dataset.timeless && entry.dataset.time.frames > 3)
    .map((entry): Rival => ({
      key: `dataset ${entry.id}`,
      group: 'Datasets',
      label: entry.dataset.name,
      entry,
      side: () => otherRun(exploration, pin, entry),
    }));
  return [...otherPins, ...columns, ...runs];
}

/** With that run's own density and calibration. */
function otherRun(own: Exploration, pin: Pin, { exploration, dataset }: Entry): Side | string {
  if (!exploration) return `${dataset.name} is not open.`;
  const match = counterpartOf(own.dataset, pin.point, dataset);
  const [pinned] = exploration.pins.list;
  const point = match?.point ?? pinned?.point;
  if (point === undefined)
    return `${dataset.name} has no point with this position or name. Pin one there.`;

  const { choices, meanName } = exploration;
  const scalar =
    choices.scalars.find(({ name }) => name === own.choices.scalar.name) ?? choices.scalar;
  const side = sideOf(exploration, point, dataset.name, scalar);
  if (typeof side === 'string') return side;

  const { points, numbers, bands } = dataset;
  const place =
    (points.mesh ? undefined : points.names?.[point]) ?? `Point ${numbers?.[point] ?? point}`;
  const how = match ? `matched by ${match.by}` : 'its first pin';
  const away = match?.distance ? `, ${formatNumber(match.distance, 2)} m away` : '';
  const signal = bands && scalar === choices.scalar ? choices.signalName : scalar.name;
  const found = meanName ? `B is ${signal} at ${place}, ${how}${away}.` : `B is ${signal}.`;
  const { assumption } = choices;
  const differs = assumption !== own.choices.assumption && side.unit === own.choices.unit;
  const caution = `Their pressures are read differently. A: ${own.choices.assumption || 'as written'}; B: ${assumption || 'as written'}.`;
  return { ...side, remarks: [found, ...(differs ? [caution] : []), ...side.remarks] };
}
