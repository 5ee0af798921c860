import { boxAround, diagonalOf, roundingSlack } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import type { CellLocator } from '../geometry/cell-locator';
import { DisjointSets } from '../geometry/disjoint-sets';
import { indicesWhere } from '../geometry/index-list';
import { PairTable } from '../geometry/pair-table';
import { between, distance, dot, subtract, unit, vectorAt } from '../geometry/vector';
import type { Chord } from './line-cut';
import type { Corners, Vector } from './spec';

/** Ends within this many times a cell's slack of each other are joined. */
const WELD = 4;

/** A place where chords meet. */
interface Joint {
  position: Vector;
  /** The chords not yet walked. */
  links: Link[];
}

interface Link {
  cell: number;
  ends: [Joint, Joint];
}

/** The curves along which a plane cuts 2D cells. Each starts at its end nearer the first corner. */
export function cutByPlane(locator: CellLocator, corners: Corners, normal: Vector): Chord[][] {
  const [origin, second] = corners;
  const joints = weld(findChords(locator, origin, normal), locator.slacks);
  joints.sort((a, b) => distance(a.position, origin) - distance(b.position, origin));

  // Open curves run between joints with an odd number of chords. What is left then is loops.
  const heading = subtract(second, origin);
  const pieces: Chord[][] = [];
  for (const joint of joints) if (joint.links.length % 2 === 1) pieces.push(walk(joint, heading));
  for (const joint of joints) if (joint.links.length > 0) pieces.push(walk(joint, heading));
  return pieces.sort((a, b) => distance(a[0].from, origin) - distance(b[0].from, origin));
}

function findChords(locator: CellLocator, origin: Vector, normal: Vector): Chord[] {
  const extent = diagonalOf(locator.bounds);
  // Depends on the position alone, so that every cell agrees on the side that a node is on.
  const heightOf = (position: Vector): number => {
    const height = dot(subtract(position, origin), normal);
    const magnitude = position.reduce((sum, part, axis) => sum + Math.abs(part * normal[axis]), 0);
    return Math.abs(height) > roundingSlack(magnitude, extent) ? height : 0;
  };

  const chords: Chord[] = [];
  locator.tree.onPlane(origin, normal, (cell) => {
    for (const triangle of locator.trianglesOf(cell)) {
      const heights = triangle.map(heightOf);
      const ends = triangle.flatMap((position, corner) => {
        const next = (corner + 1) % 3;
        const [here, there] = [heights[corner], heights[next]];
        if (here === 0) return [position];
        return here * there < 0 ? [between(position, triangle[next], here / (here - there))] : [];
      });
      // One end is a mere touch, and three are a triangle that lies in the plane.
      if (ends.length === 2) chords.push({ cell, from: ends[0], to: ends[1] });
    }
  });
  return chords.sort((a, b) => a.cell - b.cell);
}

/** Joins chords by position, since parts, and cells at a hanging node, do not share their nodes. */
function weld(chords: Chord[], slacks: Float64Array): Joint[] {
  const ends = Float64Array.from(chords.flatMap(({ from, to }) => [...from, ...to]));
  const tree = new BoxTree(ends, ends, indicesWhere(2 * chords.length));
  const sets = new DisjointSets(2 * chords.length);
  for (let end = 0; end < 2 * chords.length; end++) {
    const box = boxAround(vectorAt(ends, end), WELD * slacks[chords[end >> 1].cell]);
    tree.inBox(box, (other) => sets.join(end, other));
  }

  const { setOf } = sets.number();
  const joints: Joint[] = [];
  setOf.forEach((joint, end) => (joints[joint] ??= { position: vectorAt(ends, end), links: [] }));
  const linked = new PairTable();
  chords.forEach(({ cell }, chord) => {
    const [a, b] = setOf.subarray(2 * chord, 2 * chord + 2);
    // An edge that lies in the plane is a chord of both its cells, and the first takes it.
    if (a === b || !linked.add(Math.min(a, b), Math.max(a, b))) return;
    const link: Link = { cell, ends: [joints[a], joints[b]] };
    for (const joint of link.ends) joint.links.push(link);
  });
  return joints;
}

/** Uses up chords from a joint for as long as they last, taking the straightest way at a fork. */
function walk(start: Joint, firstHeading: Vector): Chord[] {
  const chords: Chord[] = [];
  let joint = start;
  let heading = firstHeading;
  while (joint.links.length > 0) {
    const from = joint.position;
    const ways = joint.links.map((link) => {
      const next = link.ends[link.ends[0] === joint ? 1 : 0];
      return { link, next, straightness: dot(unit(subtract(next.position, from)), heading) };
    });
    const { link, next } = ways.reduce((a, b) => (b.straightness > a.straightness ? b : a));
    for (const { links } of link.ends) links.splice(links.indexOf(link), 1);
    chords.push({ cell: link.cell, from, to: next.position });
    heading = subtract(next.position, from);
    joint = next;
  }
  if (joint !== start) return chords;

  // A loop may have been entered in the middle of a cell, whose halves belong together.
  const split = chords.findLastIndex(({ cell }) => cell !== chords[0].cell) + 1;
  return [...chords.slice(split), ...chords.slice(0, split)];
}
