import type { Note } from '../../model/note';
import { toSI } from '../../model/units';
import type { RecordedVariable } from '../format';
import { parseLabel, uniqueNames, type Label } from '../table/names';

/** A variable that gives positions. */
export interface Axis {
  variable: number;
  /** 0, 1 or 2 for x, y or z. */
  direction: number;
  /** Metres in its unit. */
  scale: number;
}

export interface Field extends RecordedVariable {
  /** The file's variable for each component; null for the third of a vector in a plane. */
  sources: (number | null)[];
}

const COORDINATE =
  /^(?:(?:coord(?:inate)?s?|pos(?:ition)?|points?|grid)[ _.:-]?)?([xyz])(?:[ _-]?(?:coord(?:inate)?|pos(?:ition)?)|\s*\/\s*\w+)?$/i;

/** Ways to name a component, each with the letters that stand for x, y and z. */
const COMPONENTS: [pattern: RegExp, letters: string][] = [
  [/^(?<letter>[uvw])(?<stem>|[ _-]?vel(?:ocity)?)$/i, 'uvw'],
  [/^(?<stem>vel(?:ocity)?)[ _-]?(?<letter>[uvw])$/i, 'uvw'],
  [/^(?<letter>[xyz])[ _-](?<stem>.+)$/i, 'xyz'],
  [/^(?<stem>.+?)[ _.:[-]?(?<letter>[xyz])\]?$/i, 'xyz'],
  [/^(?<stem>.+)\[(?<letter>[ijk])\]$/, 'ijk'],
];

/** Names and units, without Tecplot's tags for superscripts and Greek letters. */
export function labelsOf(headings: string[]): Label[] {
  return headings.map((heading) =>
    parseLabel(
      heading.replace(/<sup>o<\/sup>/gi, '°').replace(/<\/?(sup|sub|greek|math|[bi])>/gi, ''),
    ),
  );
}

export function namedAxes(labels: Label[]): Axis[] {
  const letters = labels.map(({ name }) => COORDINATE.exec(name)?.[1].toLowerCase());
  return [...'xyz'].flatMap((letter, direction) => {
    const variable = letters.indexOf(letter);
    return variable < 0 ? [] : axisOf(labels, variable, direction);
  });
}

function axisOf(labels: Label[], variable: number, direction: number): Axis {
  const { unit, scale } = toSI(labels[variable].unit);
  return { variable, direction, scale: unit === 'm' ? scale : 1 };
}

/** Where names give too few axes for the cells, the first variables serve, as in Tecplot itself. */
export function findAxes(labels: Label[], dimension: number, notes: Note[]): Axis[] {
  const axes = namedAxes(labels);
  const named = axes.length;
  for (let variable = 0; axes.length < dimension && variable < labels.length; variable++) {
    if (axes.some((axis) => axis.variable === variable)) continue;
    const free = [0, 1, 2].findIndex((free) => !axes.some(({ direction }) => direction === free));
    axes.push(axisOf(labels, variable, free));
  }
  const namesOf = (some: Axis[]): string =>
    some.map(({ variable }) => labels[variable].name).join(', ');
  if (axes.length > named) {
    notes.push({ kind: 'assumed', text: `Taken as coordinates: ${namesOf(axes.slice(named))}.` });
  }
  const converted = axes.filter(({ scale }) => scale !== 1);
  if (converted.length > 0) {
    notes.push({ kind: 'repaired', text: `Converted to metres: ${namesOf(converted)}.` });
  }
  return axes;
}

/** The `chosen` variables, with components gathered into vectors. In a plane, two make one. */
export function groupFields(labels: Label[], chosen: number[], isPlane: boolean): Field[] {
  const vectorOf = new Map<number, Field>();
  for (const [pattern, letters] of COMPONENTS) {
    const candidates = new Map<string, Field>();
    for (const variable of chosen.filter((variable) => !vectorOf.has(variable))) {
      const { name, unit } = labels[variable];
      const { letter, stem } = pattern.exec(name)?.groups ?? {};
      if (!letter) continue;
      // "u" and "V" are more likely a velocity and a volume than parts of one vector.
      const key = [stem, unit, letter === letter.toLowerCase()].join('\0');
      const field = candidates.get(key) ?? {
        name: stem.replace(/^[ _-]/, '') || 'U',
        unit,
        components: 3,
        sources: [null, null, null],
      };
      field.sources[letters.indexOf(letter.toLowerCase())] ??= variable;
      candidates.set(key, field);
    }
    for (const field of candidates.values()) {
      const [x, y, z] = field.sources;
      if (x === null || y === null || (z === null && !isPlane)) continue;
      for (const source of field.sources) if (source !== null) vectorOf.set(source, field);
    }
  }
  const fields = [
    ...new Set(
      chosen.map((at) => vectorOf.get(at) ?? { ...labels[at], components: 1, sources: [at] }),
    ),
  ];
  const names = uniqueNames(fields.map(({ name }) => name));
  return fields.map((field, at) => ({ ...field, name: names[at] }));
}
