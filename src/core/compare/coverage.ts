import { averagingWeights } from '../geometry/measure';
import { datasetKind } from '../model/dataset';
import type { Dataset } from '../model/dataset';
import { formatCount, formatNumber } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { sumOf } from '../model/numbers';
import { pointCount } from '../model/points';
import type { Way } from './match';
import type { Subtracted } from './tasks';

const WAYS: Record<Way, string> = {
  same: 'point by point',
  interpolated: 'by interpolating band powers',
  position: 'by position',
  name: 'by name',
  order: 'by order',
};

/** Says how much of the source the other run reaches, and refuses if that is nothing. */
export function coverageNotes([source, other]: Dataset[], shares: Subtracted[]): Note[] {
  const countOf = (way: Way): number => shares.reduce((sum, { ways }) => sum + (ways[way] ?? 0), 0);
  const used = (Object.keys(WAYS) as Way[]).filter((way) => countOf(way) > 0);
  if (used.length === 0) {
    throw new InputError(
      `No point of ${source.name} has a counterpart in the other run, ${other.name}, by position or by name. Check that both are in the same place and the same unit of length.`,
    );
  }
  const all = pointCount(source.points);
  const found = used.reduce((sum, way) => sum + countOf(way), 0);
  const whole = sumOf(averagingWeights(source.geometry));
  const share = shares.reduce((sum, { matched }) => sum + matched, 0) / whole;
  const measure = { channels: '', surface: 'area', volume: 'volume' }[datasetKind(source)];
  const extent = measure && ` (${formatNumber(100 * share, 3)}% of the ${measure})`;
  const how = used.map((way) => WAYS[way]).join(' and ');
  const notes: Note[] = [
    {
      kind: 'method',
      text: `Matched: ${formatCount(found)} of ${formatCount(all, 'point')}${extent}, ${how}.`,
    },
  ];
  if (found < all) {
    const text = `The other run does not reach ${formatCount(all - found, 'point')}, where the difference is missing.`;
    notes.push({ kind: 'caution', text });
  }
  const moved = countOf('name') + countOf('order');
  if (moved > 0 && source.geometry.positions && other.geometry.positions) {
    const text = `The other run has ${formatCount(moved, 'matched point')} in a different place.`;
    notes.push({ kind: 'caution', text });
  }
  return notes;
}
