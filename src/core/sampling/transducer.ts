import { boundsOf, diagonalOf, roundingSlack } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import { cornerReader } from '../geometry/cells';
import { cutUnderNodes } from '../geometry/strips';
import { addScaled, norm, subtract, vectorAt } from '../geometry/vector';
import { InputError } from '../model/input-error';
import { pointOfElement, widthOf, type MeshSource } from './elements';
import { Prism, Wall } from './prism';
import type { Transducer, Vector } from './spec';

/** Elements that are the spacing apart but for rounding are far enough apart. */
const NEARLY = 1 - 1e-5;

/** Makes a test of whether a point belongs to a transducer, before any thinning. */
export function transducerTest(
  source: MeshSource,
  transducer: Transducer,
): (point: number) => boolean {
  const prism = new Prism(transducer);
  const box = boundsOf([...prism.near, ...prism.far].flat());
  const slack = roundingSlack(Math.max(norm(box.min), norm(box.max)), diagonalOf(box));
  const { positions, dimensions } = source.geometry;
  const passed = dimensions.map((_, point) => prism.wallsPassed(vectorAt(positions, point), slack));
  if (!transducer.shell) return (point) => passed[point] === 0;

  const { startDisc, endDisc } = transducer;
  const walls = Wall.side | (startDisc ? Wall.start : 0) | (endDisc ? Wall.end : 0);
  const reached = wallsReached(source, passed, (position) => prism.wallsPassed(position, -slack));
  return (point) => passed[point] === 0 && (reached[point] & walls) !== 0;
}

/**
 * For each point, the walls that it touches or that a neighbour is centred beyond. Going by
 * neighbours makes a shell one element thick and without holes, however the sizes vary.
 */
function wallsReached(
  { points }: MeshSource,
  passed: Uint8Array,
  wallsTouched: (position: Vector) => number,
): Uint8Array {
  const { mesh, location } = cutUnderNodes(points);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  const reached = new Uint8Array(passed.length);
  const atNodes = new Uint8Array(mesh.nodes.length / 3).map((_, node) =>
    wallsTouched(vectorAt(mesh.nodes, node)),
  );

  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const count = readCorners(cell, corners);
    let walls = location === 'cell' ? passed[pointOfElement(points, cell)] : 0;
    for (let corner = 0; location === 'node' && corner < count; corner++) {
      walls |= passed[pointOfElement(points, corners[corner])];
    }
    for (let corner = 0; corner < count; corner++) atNodes[corners[corner]] |= walls;
  }

  if (location === 'node') {
    atNodes.forEach((walls, node) => (reached[pointOfElement(points, node)] |= walls));
    return reached;
  }
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const count = readCorners(cell, corners);
    const point = pointOfElement(points, cell);
    for (let corner = 0; corner < count; corner++) reached[point] |= atNodes[corners[corner]];
  }
  return reached;
}

/**
 * Keeps points in turn, dropping those that are nearer to a kept one than the spacing in x, y and
 * z at once. An axis with no spacing is not thinned: only points in the same row count as near.
 */
export function thin({ geometry }: MeshSource, chosen: Uint32Array, spacing: Vector): Uint32Array {
  if (!spacing.every((step) => step >= 0 && step < Infinity)) {
    throw new InputError(
      `The spacing is ${spacing.join(',')}. Give three lengths of 0 or more; 0 keeps every element.`,
    );
  }
  if (spacing.every((step) => step === 0)) return chosen;

  const { positions } = geometry;
  const tree = new BoxTree(positions, positions, chosen);
  const dropped = new Uint8Array(geometry.sizes.length);
  return chosen.filter((point) => {
    if (dropped[point]) return false;
    const centre = vectorAt(positions, point);
    const reach = spacing.map((step) => NEARLY * step || widthOf(geometry, point) / 2) as Vector;
    tree.inBox({ min: subtract(centre, reach), max: addScaled(centre, reach, 1) }, (other) => {
      // Positive if the two are further apart along the thinned axes than across them.
      let lead = 0;
      for (let axis = 0; axis < 3; axis++) {
        lead += (spacing[axis] > 0 ? 1 : -1) * (positions[3 * other + axis] - centre[axis]) ** 2;
      }
      if (lead >= 0) dropped[other] = 1;
    });
    return true;
  });
}
