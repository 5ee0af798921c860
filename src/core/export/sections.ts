import { spanLength, splitSpan } from '../store/matrix';
import type { Span } from '../store/matrix';

/** Consecutive lines of a tidy table, which runs by point, then by scalar, then by stored row. */
export interface Section {
  points: Span;
  scalars: Span;
  rows: Span;
}

export function lineCount({ points, scalars, rows }: Section): number {
  return spanLength(points) * spanLength(scalars) * spanLength(rows);
}

/** Cuts a section, in order, into ones of at most `most` lines: between points where it can. */
export function* splitSection(whole: Section, most: number): Generator<Section> {
  const perScalar = spanLength(whole.rows);
  const perPoint = perScalar * spanLength(whole.scalars);
  for (const points of splitSpan(whole.points, most / perPoint)) {
    for (const scalars of splitSpan(whole.scalars, most / perScalar)) {
      for (const rows of splitSpan(whole.rows, most)) yield { points, scalars, rows };
    }
  }
}
