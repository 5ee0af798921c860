import { extentOf, seriesLength, xAt } from '../../../core/explore/series';
import type { Axis } from '../../../viz/plots/axis';
import { curveOf } from '../../../viz/plots/curve';
import type { Curve, Line } from '../../../viz/plots/curve';
import type { Figure } from '../../../viz/plots/figure';
import type { Term } from '../../state/observers';
import { theme } from '../../services/theme.svelte';
import type { Source } from '../comparison.svelte';
import type { Slot } from '../slot.svelte';
import { limitsNotes } from './limits';

/** Unlike the first pins' colours and each other, and legible on both the light and dark panel. */
const COLOURS = [
  '#d93636',
  '#17a8b8',
  '#a9714b',
  '#7c6ff0',
  '#7ba318',
  '#6f8fa8',
  '#f08c7a',
  '#0f7b6c',
  '#e5487c',
  '#b08ad9',
  '#8a7a1f',
  '#5ab0f5',
];

/** The same on every graph. */
function penOf(term: Term): Pick<Line, 'colour' | 'dash'> {
  if (term === 'thickness') return { colour: '#b08a00', dash: 'dot' };
  return term === 'loading'
    ? { colour: '#c256d6', dash: 'dash' }
    : { colour: theme.token('--ink'), dash: 'dash' };
}

export interface Overlay {
  lines: Line[];
  notes: string[];
}

/** The lines of all the sources, named and coloured so that they can be told apart. */
export function overlayOf(slot: Slot, linesOf: (source: Source) => Line[]): Overlay {
  const { sources } = slot;
  const [own] = sources;
  const lines = linesOf(own);
  if (sources.length === 1) return { lines, notes: [] };

  const free = COLOURS.filter((colour) => !lines.some((line) => line.colour === colour));
  const datasets = sources.some(({ dataset }) => dataset !== own.dataset);
  const variables = sources.some(({ choices }) => choices.scalar.name !== own.choices.scalar.name);
  const labelOf = ({ dataset, choices }: Source): string[] => [
    ...(datasets ? [dataset.name] : []),
    ...(variables ? [choices.scalar.name] : []),
  ];
  const named = (line: Line, source: Source): Line => ({
    ...line,
    name: [
      ...labelOf(source).filter(
        (word) => !line.name.split(', ').includes(word) && word !== line.name,
      ),
      line.name,
    ].join(', '),
  });

  // Terms are annotations, beside which the pressure needs no introduction.
  const isPlain = sources.slice(1).every(({ term, link }) => term ?? (link && lines.length > 1));
  const overlay: Overlay = {
    lines: lines.map((line) => (isPlain ? line : named(line, own))),
    notes: [],
  };
  for (const source of sources.slice(1)) {
    const label = labelOf(source).join(', ');
    const theirs = linesOf(source);
    const { assumption } = source.choices;
    // A term's own variable says what both lack.
    if (source.term && theirs.length === 0) continue;
    const unmatched = source.link?.unmatched() ?? [];
    if (unmatched.length > 0 && (slot.index === 0 || theirs.length === 0))
      overlay.notes.push(`${label} does not reach ${unmatched.join(', ')}`);
    else if (theirs.length === 0) overlay.notes.push(`${label} has ${slot.lackOf(source)}`);
    const differs = theirs.length > 0 && assumption !== own.choices.assumption;
    if (differs && (assumption || theirs[0].unit.includes('Pa')))
      overlay.notes.push(`${label}: ${assumption || 'in Pa as written'}`);
    // The same place has the same colour in both runs, so one key serves for both.
    const unlisted = source.link && lines.length > 1;
    if (unlisted && theirs.length > 0) overlay.notes.unshift(`dotted: ${label}`);
    for (const line of theirs) {
      const colour = free[(overlay.lines.length - lines.length) % free.length];
      const style = line.style === 'bars' ? 'steps' : line.style;
      overlay.lines.push({
        ...named(line, source),
        colour,
        style,
        ...(source.term && penOf(source.term)),
        ...(unlisted && { colour: line.colour, dash: 'dot', unlisted }),
      });
    }
  }
  return overlay;
}

/** From the first to the last place of lines that run in rising order, or `fallback` with none. */
export function spanOf(
  lines: Line[],
  log: boolean,
  fallback = { min: 1, max: 10 },
): Omit<Axis, 'title'> {
  const ends = lines.flatMap(({ series, edges }) =>
    edges
      ? edges.flat()
      : [0, 1, Math.max(1, seriesLength(series) - 1)].map((at) => xAt(series, at)),
  );
  const { min, max } = extentOf([ends.filter((end) => !log || end > 0)]) ?? fallback;
  return { min: log && min === max ? min / 2 : min, max, log };
}

/** One unit to an axis: the first on the left, the second on the right, and no room for a third. */
export function figureOf(overlay: Overlay, x: Axis, axisFor: (curves: Curve[]) => Axis): Figure {
  const { lines } = overlay;
  const units = [...new Set(lines.map(({ unit }) => unit))];
  const [left, right] = [0, 1].map((side) =>
    lines
      .filter(({ unit }) => unit === units[side])
      .map((line) => ({ ...curveOf(line, x), onRight: side === 1 })),
  );

  const notes = [...overlay.notes, ...limitsNotes(lines)];
  const spare = lines.filter(({ unit }) => units.indexOf(unit) > 1).map(({ quantity }) => quantity);
  if (spare.length > 0) notes.push(`no third axis for ${[...new Set(spare)].join(', ')}`);
  const bases = new Set(lines.flatMap(({ basis }) => basis ?? []));
  if (bases.size > 1) {
    notes.push(`bandwidths differ (${[...bases].join(', ')}), so broadband levels do not compare`);
  }
  const curves = [...left, ...right];
  const y = axisFor(left);
  if (y.log && left.some((curve) => curve.y.some((value) => value < 0)))
    notes.push('negative values are left out');
  return { curves, x, y, notes, ...(right.length > 0 && { right: axisFor(right) }) };
}
