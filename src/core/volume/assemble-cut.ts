import { areaVector } from '../geometry/moments';
import { IndexList } from '../geometry/index-list';
import { PairTable } from '../geometry/pair-table';
import { centreVertices, type Surface } from '../geometry/surface';
import { faceTriangulator } from '../geometry/triangulate';
import type { Faces } from '../geometry/cells';
import { distance, dot, vectorAt, type Vector } from '../geometry/vector';
import { WeightsBuilder } from '../sampling/weights';
import type { Stencil } from './linear-fit';

/** What a cut leaves of one cell: loops of corners, anticlockwise but for those round holes. */
export interface Section {
  /** What goes in `Surface.triangleCells`. */
  cell: number;
  loops: number[][];
}

/** The places that loops may pass through. */
interface CutCorners {
  coordinates: Float64Array;
  /** What goes in `Surface.vertexNodes`. */
  nodeOf(corner: number): number;
  stencilOf(corner: number): Stencil;
}

/** A loop with less than this share of its first side's square is a mere touch. */
const NO_AREA = 1e-12;

/** Triangulates sections that face along `normal`. Only the corners that are used become vertices. */
export function assembleCut(sections: Section[], corners: CutCorners, normal: Vector): Surface {
  const { coordinates } = corners;
  const vertices = new Int32Array(coordinates.length / 3).fill(-1);
  const used: number[] = [];
  const vertexOf = (corner: number): number =>
    vertices[corner] < 0 ? (vertices[corner] = used.push(corner) - 1) : vertices[corner];
  const gap = (a: number, b: number): number =>
    distance(vectorAt(coordinates, a), vectorAt(coordinates, b));

  const triangles = new IndexList();
  const triangleCells = new IndexList();
  const edges = new IndexList();
  const knownEdges = new PairTable();
  const area = new Float64Array(3);
  const triangulate = faceTriangulator(coordinates, (a, b, c) => {
    triangles.push(vertexOf(a));
    triangles.push(vertexOf(b));
    triangles.push(vertexOf(c));
  });

  for (const { cell, loops } of sections) {
    const outlines: number[][] = [];
    const holes: number[][] = [];
    for (const loop of loops) {
      areaVector(coordinates, asFace(loop), 0, area);
      const signed = dot(vectorAt(area, 0), normal);
      if (!(Math.abs(signed) > NO_AREA * gap(loop[0], loop[1]) ** 2)) continue;
      (signed > 0 ? outlines : holes).push(loop);
      loop.forEach((corner, at) => {
        const [from, to] = [vertexOf(corner), vertexOf(loop[(at + 1) % loop.length])];
        if (!knownEdges.add(Math.min(from, to), Math.max(from, to))) return;
        edges.push(from);
        edges.push(to);
      });
    }
    for (const hole of holes) bridge(hole, outlines, gap);
    for (const outline of outlines) triangulate(asFace(outline), 0);
    while (3 * triangleCells.length < triangles.length) triangleCells.push(cell);
  }

  const weights = new WeightsBuilder();
  for (const corner of used) {
    const stencil = corners.stencilOf(corner);
    stencil.points.forEach((point, at) => weights.add(point, stencil.weights[at]));
    weights.endRow();
  }
  return {
    ...centreVertices(used.flatMap((corner) => vectorAt(coordinates, corner))),
    triangles: triangles.toArray(),
    triangleCells: triangleCells.toArray(),
    vertexNodes: Uint32Array.from(used, (corner) => corners.nodeOf(corner)),
    edges: edges.toArray(),
    vertexWeights: weights.finish(),
  };
}

function asFace(loop: number[]): Faces {
  return { count: 1, offsets: [0, loop.length], corners: loop };
}

/** Joins a hole to an outline where they are closest, so that ears can be clipped round it. */
function bridge(hole: number[], outlines: number[][], gap: (a: number, b: number) => number): void {
  let best: { outline: number[]; outer: number; inner: number; length: number } | undefined;
  for (const outline of outlines) {
    for (const outer of outline.keys()) {
      for (const inner of hole.keys()) {
        const length = gap(outline[outer], hole[inner]);
        if (!best || length < best.length) best = { outline, outer, inner, length };
      }
    }
  }
  // A small, warped cell's only loop can turn the wrong way.
  if (!best) return void outlines.push(hole.toReversed());
  const { outline, outer, inner } = best;
  outline.splice(outer, 0, outline[outer], ...hole.slice(inner), ...hole.slice(0, inner + 1));
}
