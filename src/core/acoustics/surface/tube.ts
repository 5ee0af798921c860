// In 2D every piece becomes a tube between the same two levels, so that the checks of 3D serve.

import { addScaled, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import type { Piece } from './gather';
import { along, extentOf, levelsOf } from './sheet';
import type { Span } from './span';

/** The share of a tube below level 0. Rays run in that plane, which must miss the rows of nodes. */
const BELOW = 0.4371;

interface Tubes {
  pieces: Piece[];
  /** Of the tubes. */
  length: number;
  /** Of the first piece that has faces, as it was given; 0 for lines. */
  given: number;
}

export function makeTubes(pieces: Piece[], { direction, oneCell }: Span): Tubes {
  const ranges = pieces.map((piece) => levelsOf(piece, direction, 0, piece.cellOf.length));
  const wide = ranges.filter((_, index) => !pieces[index].lines);
  // Pieces of a wide extrusion may each hold a stretch of the span.
  const whole = [Math.min(...wide.map(([low]) => low)), Math.max(...wide.map(([, high]) => high))];
  const length = extentOf(placeNodes(pieces[0].nodes, direction)).size || 1;
  const tubes = pieces.map((piece, index) => {
    if (piece.lines) return extrude(piece, direction, length);
    const [low, high] = oneCell ? ranges[index] : whole;
    const levels = Float64Array.from(
      piece.nodeOf,
      (_, node) => length * ((along(piece.nodes, node, direction) - low) / (high - low) - BELOW),
    );
    return { ...piece, nodes: placeNodes(piece.nodes, direction, levels) };
  });
  const [low, high] = oneCell ? (wide[0] ?? [0, 0]) : whole;
  return { pieces: tubes, length, given: high - low };
}

/** Slides each node along a direction, to its level. */
export function placeNodes(
  nodes: Float64Array,
  direction: Vector,
  levels?: Float64Array,
): Float64Array {
  const placed = new Float64Array(nodes.length);
  for (let node = 0; node < nodes.length / 3; node++) {
    const shift = (levels?.[node] ?? 0) - along(nodes, node, direction);
    placed.set(addScaled(vectorAt(nodes, node), direction, shift), 3 * node);
  }
  return placed;
}

/** A segment's normal is to its right, seen from the tip of the direction. */
function extrude(piece: Piece, direction: Vector, length: number): Piece {
  const count = piece.nodeOf.length;
  const levels = new Float64Array(2 * count)
    .fill(-BELOW * length)
    .fill((1 - BELOW) * length, count);
  const corners = new Uint32Array(2 * piece.corners.length);
  for (let at = 0; at < piece.corners.length; at += 2) {
    const [from, to] = piece.corners.subarray(at, at + 2);
    corners.set([from, to, to + count, from + count], 2 * at);
  }
  return {
    ...piece,
    nodes: placeNodes(Float64Array.from([...piece.nodes, ...piece.nodes]), direction, levels),
    nodeOf: Uint32Array.from([...piece.nodeOf, ...piece.nodeOf]),
    offsets: piece.offsets.map((offset) => 2 * offset),
    corners,
  };
}
