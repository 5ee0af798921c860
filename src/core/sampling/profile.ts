import type { Location } from '../geometry/cell-locator';
import { indicesWhere } from '../geometry/index-list';
import { between, distance } from '../geometry/vector';
import { Shape, type Mesh } from '../model/mesh';
import type { Domain } from './domain';
import { pointOfElement, type Step } from './elements';
import { interpolate } from './interpolate';
import type { Chord } from './line-cut';
import { WeightsBuilder } from './weights';

/** An unbroken passage of a cut through one element. */
interface Passage {
  element: number;
  piece: number;
  chords: Chord[];
  length: number;
}

/** A point half way through each element on a cut. It stands for its stretch of the cut. */
export function profile(domain: Domain, pieces: Chord[][]): Step {
  const passages = onePerElement(findPassages(domain, pieces));
  const nodes = new Float64Array(3 * passages.length);
  const weights = new WeightsBuilder();
  passages.forEach((passage, point) => {
    const location = middleOf(passage);
    nodes.set(location.position, 3 * point);
    for (const [column, weight] of interpolate(domain, location)) weights.add(column, weight);
    weights.endRow();
  });

  return {
    weights: weights.finish(),
    points: { mesh: lineMesh(nodes, passages), location: 'node' },
    geometry: {
      positions: nodes,
      sizes: Float64Array.from(passages, ({ length }) => length),
      dimensions: new Uint8Array(passages.length).fill(1),
    },
    notes: [],
  };
}

function findPassages(domain: Domain, pieces: Chord[][]): Passage[] {
  const passages: Passage[] = [];
  pieces.forEach((chords, piece) => {
    for (const chord of chords) {
      const element = elementOf(domain, chord);
      const last = passages.at(-1);
      if (last?.element !== element || last.piece !== piece) {
        passages.push({ element, piece, chords: [], length: 0 });
      }
      const passage = passages[passages.length - 1];
      passage.chords.push(chord);
      passage.length += distance(chord.from, chord.to);
    }
  });
  return passages;
}

/** A chord's cell, or after subsampling its merged point, so that the profile is coarser too. */
function elementOf(domain: Domain, { cell, from, to }: Chord): number {
  const { points } = domain.source;
  if (points.location === 'cell') return pointOfElement(points, cell);
  return points.merged ? domain.pointAt({ cell, position: between(from, to, 0.5) }) : cell;
}

/** A cut can enter a warped or dented element twice. The longer passage then stands for both. */
function onePerElement(passages: Passage[]): Passage[] {
  const longest = new Map<number, Passage>();
  const totals = new Map<number, number>();
  for (const passage of passages) {
    const { element, length } = passage;
    if (length > (longest.get(element)?.length ?? -1)) longest.set(element, passage);
    totals.set(element, length + (totals.get(element) ?? 0));
  }
  return passages
    .filter((passage) => longest.get(passage.element) === passage)
    .map((passage) => ({ ...passage, length: totals.get(passage.element) ?? 0 }));
}

function middleOf({ chords }: Passage): Location {
  const lengths = chords.map(({ from, to }) => distance(from, to));
  let left = lengths.reduce((sum, length) => sum + length) / 2;
  let index = 0;
  while (left > lengths[index]) left -= lengths[index++];
  const { cell, from, to } = chords[index];
  return { cell, position: between(from, to, left / lengths[index]) };
}

function lineMesh(nodes: Float64Array, passages: Passage[]): Mesh {
  const firsts = indicesWhere(
    passages.length - 1,
    (point) => passages[point].piece === passages[point + 1].piece,
  );
  return {
    nodes,
    shapes: new Uint8Array(firsts.length).fill(Shape.line),
    offsets: indicesWhere(firsts.length + 1).map((cell) => 2 * cell),
    connectivity: indicesWhere(2 * firsts.length).map((end) => firsts[end >> 1] + (end & 1)),
    parts: [{ name: 'profile', firstCell: 0, cells: firsts.length }],
  };
}
