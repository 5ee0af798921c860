import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BoxTree } from '../../../src/core/geometry/box-tree';
import { CellLocator } from '../../../src/core/geometry/cell-locator';
import { indicesWhere } from '../../../src/core/geometry/index-list';
import { measurePoints } from '../../../src/core/geometry/measure';
import { vectorAt, type Vector } from '../../../src/core/geometry/vector';
import { Shape, type Mesh } from '../../../src/core/model/mesh';
import { CUBE, singleCell, U_SHAPE, unevenVolume, uPrism } from '../../support/meshes';
import { seededRandom } from '../../support/random';

const locatorOf = (mesh: Mesh) => new CellLocator(mesh, indicesWhere(mesh.shapes.length));

function found(search: (visit: (item: number) => void) => void): number[] {
  const items: number[] = [];
  search((item) => items.push(item));
  return items.sort((a, b) => a - b);
}

describe('BoxTree', () => {
  it('finds what a test of every box finds', async () => {
    await fc.assert(
      fc.property(fc.integer({ min: 0, max: 600 }), fc.integer(), (count, seed) => {
        // Whole numbers, so that ties and exact touches are common.
        const random = seededRandom(seed);
        const upTo = (limit: number) => Math.floor(limit * random());
        const lows = new Float64Array(3 * count).map(() => upTo(12));
        const highs = lows.map((low) => low + upTo(4));
        const items = indicesWhere(count, () => random() < 0.8);
        const tree = new BoxTree(lows, highs, items);
        const origin = [upTo(12), upTo(12), upTo(12)] as Vector;
        const direction = [upTo(3) - 1, upTo(3) - 1, 1] as Vector;
        const overlaps = (item: number, min: number[], max: number[]) =>
          [0, 1, 2].every((k) => lows[3 * item + k] <= max[k] && highs[3 * item + k] >= min[k]);

        const max = origin.map((low) => low + upTo(5)) as Vector;
        expect(found((visit) => tree.inBox({ min: origin, max }, visit))).toEqual(
          [...items].filter((item) => overlaps(item, origin, max)),
        );

        const steps = [-2, -1, 0, 1, 2, 3].map((t) => origin.map((x, k) => x + t * direction[k]));
        expect(found((visit) => tree.alongLine(origin, direction, -2, 3, visit))).toEqual(
          [...items].filter((item) => steps.some((at) => overlaps(item, at, at))),
        );

        const heights = (item: number) =>
          CUBE.map((corner) =>
            corner.reduce(
              (sum, high, k) =>
                sum + direction[k] * ((high ? highs : lows)[3 * item + k] - origin[k]),
              0,
            ),
          );
        expect(found((visit) => tree.onPlane(origin, direction, visit))).toEqual(
          [...items].filter((item) => Math.min(...heights(item)) * Math.max(...heights(item)) <= 0),
        );
      }),
    );
  });
});

describe('CellLocator', () => {
  it('finds each cell at its centroid, and leaves no gap between warped cells', () => {
    const mesh = unevenVolume(5, 4, 3, 11);
    const locator = locatorOf(mesh);
    const centres = measurePoints({ mesh, location: 'cell' }).positions!;
    for (const cell of mesh.shapes.keys()) {
      expect(locator.locate(vectorAt(centres, cell))?.cell).toBe(cell);
    }
    const random = seededRandom(5);
    for (let trial = 0; trial < 3000; trial++) {
      const position = [0, 1, 2].map(() => 1.2 * random() - 0.1) as Vector;
      expect(locator.locate(position) !== null).toBe(position.every((x) => x >= 0 && x <= 1));
    }
    for (let node = 0; 3 * node < mesh.nodes.length; node++) {
      expect(locator.locate(vectorAt(mesh.nodes, node))).not.toBeNull();
    }
  });

  it('leaves out the notch of a non-convex cell, even in the plane of its face', () => {
    const solid = locatorOf(uPrism(3));
    const flat = locatorOf(singleCell(Shape.polygon, U_SHAPE));
    for (const z of [0, 1, 2]) {
      expect(solid.locate([1.5, 1.2, z])).toBeNull();
      expect(solid.locate([0.5, 2, z])?.cell).toBe(0);
    }
    expect(flat.project([1.5, 1.2, 4], [0, 0, 1])).toBeNull();
    expect(flat.project([2.5, 2, 4], [0, 0, 1])?.position).toEqual([2.5, 2, 0]);
    expect(solid.spansIn(0, [-1, 2, 1], [8, 0, 0])).toEqual([
      [1 / 8, 2 / 8],
      [3 / 8, 4 / 8],
    ]);
  });
});
