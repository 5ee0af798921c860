import { boundsOf, diagonalOf } from '../geometry/bounds';
import { addScaled, cross, distance, dot, norm, scale, subtract, unit } from '../geometry/vector';
import { formatNumber } from '../model/format-number';
import { InputError } from '../model/input-error';
import { clamp } from '../model/numbers';
import { checkFinite } from './checks';
import type { Transducer, Vector } from './spec';

/** The walls of a prism, as bits. */
export const Wall = { side: 1, start: 2, end: 4 } as const;

/** How far a contour may stray from flat or convex, over its width: typed numbers are rounded. */
const STRAY = 1e-3;

/** An axis that leaves the contour's plane at less than this sine sweeps out no volume. */
const GLANCING = 1e-6;

/** The line of one edge of the contour: an outward unit normal, and its distance from the centroid. */
interface Side {
  outward: Vector;
  offset: number;
}

/** The solid that a transducer sweeps out. */
export class Prism {
  /** The contour, and its image at the far end. */
  readonly near: Vector[];
  readonly far: Vector[];
  private readonly centroid: Vector;
  private readonly normal: Vector;
  private readonly sweep: Vector;
  private readonly factor: number;
  private readonly sides: Side[];
  private readonly innerRadius: number;
  private readonly outerRadius: number;

  constructor({ contour, axis, length, factor }: Transducer) {
    checkSweep(axis, length, factor);
    for (const corner of contour) checkFinite('The contour', corner);
    this.near = contour.filter((at, index) => distance(at, contour.at(index - 1) ?? at) > 0);
    const { centroid, normal, width } = measureContour(this.near);
    if (Math.abs(dot(unit(axis), normal)) < GLANCING) {
      throw new InputError(
        'The sweep axis lies in the plane of the contour, so the prism has no volume. Give an ' +
          `axis across it, such as ${normal.map((part) => formatNumber(part)).join(',')}.`,
      );
    }
    this.centroid = centroid;
    this.normal = normal;
    this.sweep = scale(unit(axis), length);
    this.factor = factor;
    const spokes = this.near.map((corner) => subtract(corner, centroid));
    this.sides = convexSides(spokes, normal, width);
    this.innerRadius = this.sides.reduce((least, { offset }) => Math.min(least, offset), Infinity);
    this.outerRadius = spokes.reduce((most, spoke) => Math.max(most, norm(spoke)), 0);
    const farCentroid = addScaled(centroid, this.sweep, 1);
    this.far = spokes.map((spoke) => addScaled(farCentroid, spoke, factor));
  }

  /** The walls that a position is more than `margin` outside of. The margin may be negative. */
  wallsPassed(position: Vector, margin: number): number {
    const offset = subtract(position, this.centroid);
    const height = dot(this.sweep, this.normal);
    const along = dot(offset, this.normal) / height;
    let walls = 0;
    if (-along * Math.abs(height) > margin) walls |= Wall.start;
    if ((along - 1) * Math.abs(height) > margin) walls |= Wall.end;

    const across = addScaled(offset, this.sweep, -along);
    const growth = 1 + (this.factor - 1) * clamp(along, 0, 1);
    // Two circles settle most positions without a walk round the contour.
    const radius = norm(across);
    if (radius < growth * this.innerRadius + margin) return walls;
    const outside =
      radius > growth * this.outerRadius + 2 * Math.abs(margin) ||
      this.sides.some((side) => dot(across, side.outward) - growth * side.offset > margin);
    return outside ? walls | Wall.side : walls;
  }
}

function checkSweep(axis: Vector, length: number, factor: number): void {
  if (!(norm(axis) > 0 && norm(axis) < Infinity)) {
    throw new InputError('The sweep axis has no direction. Give one such as 0,1,0.');
  }
  if (!(length > 0 && length < Infinity)) {
    throw new InputError(
      `The sweep length is ${length}. Give a length above 0; to sweep backwards, reverse the axis.`,
    );
  }
  if (!(factor >= 0 && factor < Infinity)) {
    throw new InputError(`The sweep factor is ${factor}. Give 0 or more; 1 keeps the size.`);
  }
}

/** The centroid of the area, and the normal about which the corners run anticlockwise. */
function measureContour(corners: Vector[]): { centroid: Vector; normal: Vector; width: number } {
  const width = diagonalOf(boundsOf(corners.flat()));
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const fan = spokes.slice(1).map((spoke, index) => ({
    area: scale(cross(spokes[index], spoke), 1 / 2),
    centre: scale(addScaled(spokes[index], spoke, 1), 1 / 3),
  }));
  const total = fan.reduce<Vector>((sum, { area }) => addScaled(sum, area, 1), [0, 0, 0]);
  if (!(norm(total) > 1e-9 * width ** 2)) {
    throw new InputError(
      'The contour encloses no area. Give at least three corners that are not on one line, ' +
        'in order round a convex outline.',
    );
  }
  const normal = unit(total);
  const centroid = fan.reduce(
    (sum, { area, centre }) => addScaled(sum, centre, dot(area, normal) / norm(total)),
    corners[0],
  );
  const stray = corners.reduce(
    (most, corner) => Math.max(most, Math.abs(dot(subtract(corner, centroid), normal))),
    0,
  );
  if (stray > STRAY * width) {
    throw new InputError(
      `The contour is not flat: a corner lies ${formatNumber(stray)} m from its mean plane. ` +
        'Put all its corners in one plane.',
    );
  }
  return { centroid, normal, width };
}

function convexSides(spokes: Vector[], normal: Vector, width: number): Side[] {
  return spokes.map((from, corner) => {
    const next = (corner + 1) % spokes.length;
    const outward = unit(cross(subtract(spokes[next], from), normal));
    const offset = dot(from, outward);
    if (spokes.some((spoke) => dot(spoke, outward) > offset + STRAY * width)) {
      throw new InputError(
        `The contour is not convex at the edge from corner ${corner + 1} to corner ${next + 1}. ` +
          'List the corners in order round an outline with no dents.',
      );
    }
    return { outward, offset };
  });
}
