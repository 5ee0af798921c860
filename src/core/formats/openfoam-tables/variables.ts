import type { Note } from '../../model/note';
import type { RecordedVariable } from '../format';
import { fieldUnit } from '../openfoam-probes/recording';
import { uniqueNames } from '../table/names';
import type { Channels } from '../text/frames';
import type { Column } from './columns';

interface Variables {
  variables: RecordedVariable[];
  channels: Channels;
  notes: Note[];
}

interface Signal {
  name: string;
  channels: Channels;
}

const LOAD = /^((?:local_)?(force|moment))(?:_(pressure|viscous|porous))?$/;
/** Operations whose result has the unit of their field. */
const AVERAGE = /^(?:\w*[aA]verage|min|max)\((\w+)\)$/;

/** The variables of a table, with loads named alike for both forks, and their totals first. */
export function toVariables(title: string, columns: Column[]): Variables {
  const signals = columns
    .filter((column) => !column.isText)
    .map(({ name, slots }) => ({
      name: nameUnder(title, name),
      channels: slots.map((slot) => [slot]),
    }));
  const totals = missingTotals(signals);
  const all = [...totals, ...signals];
  const names = uniqueNames(all.map(({ name }) => name));
  const text = `${totals.map(({ name }) => name).join(' and ')}: the total was made by adding the parts in the file.`;
  return {
    variables: all.map(({ name, channels }, index) => ({
      name: names[index],
      unit: unitOf(name),
      components: channels.length,
    })),
    channels: all.flatMap((signal) => signal.channels),
    notes: totals.length > 0 ? [{ kind: 'method', text }] : [],
  };
}

/** Under "Force", "pressure" is a part of the force; under "Residuals", "p" is no pressure. */
function nameUnder(title: string, name: string): string {
  if (/^Residuals$/i.test(title)) return `${name} residual`;
  const load = /^(force|moment)s?$/i.exec(title)?.[1].toLowerCase();
  if (load && name === 'total') return load;
  return load && /^(pressure|viscous|porous)$/.test(name) ? `${load}_${name}` : name;
}

function missingTotals(signals: Signal[]): Signal[] {
  const totals = new Map<string, Channels>();
  for (const { name, channels } of signals) {
    const [, total, , part] = LOAD.exec(name) ?? [];
    if (!part || channels.length !== 3 || signals.some((other) => other.name === total)) continue;
    const sums = totals.get(total) ?? [[], [], []];
    totals.set(
      total,
      sums.map((slots, axis) => [...slots, ...channels[axis]]),
    );
  }
  return [...totals].map(([name, channels]) => ({ name, channels }));
}

function unitOf(name: string): string {
  const load = LOAD.exec(name)?.[2];
  if (load) return load === 'force' ? 'N' : 'N·m';
  return fieldUnit(AVERAGE.exec(name)?.[1] ?? '');
}
