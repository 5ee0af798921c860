import { Shape } from '../../model/mesh';

/** VTK's numbers for the cell types that need more than their first corners taken. */
export const CellType = {
  empty: 0,
  polyVertex: 2,
  polyLine: 4,
  strip: 6,
  polygon: 7,
  pixel: 8,
  voxel: 11,
  pentagonalPrism: 15,
  hexagonalPrism: 16,
  quadraticPolygon: 36,
  polyhedron: 42,
} as const;

export interface FixedCell {
  shape: Shape;
  /** Which of the cell's nodes are its corners, in our order. */
  corners: number[];
  /** Whether nodes along edges and faces follow the corners. */
  curved: boolean;
}

/** Each shape's corner count, and its quadratic, Lagrange and Bezier types. */
const FAMILIES: [Shape, corners: number, curved: number[]][] = [
  [Shape.vertex, 1, []],
  [Shape.line, 2, [21, 35, 68, 75]],
  [Shape.triangle, 3, [22, 34, 69, 76]],
  [Shape.quad, 4, [23, 28, 30, 70, 77]],
  [Shape.tetrahedron, 4, [24, 71, 78]],
  [Shape.hexahedron, 8, [25, 29, 33, 72, 79]],
  [Shape.wedge, 6, [26, 31, 32, 73, 80]],
  [Shape.pyramid, 5, [27, 37, 74, 81]],
];

/** By VTK's type, the cells that have a set number of corners. */
export const FIXED_CELLS: (FixedCell | undefined)[] = [];
for (const [shape, length, curvedTypes] of FAMILIES) {
  const corners = Array.from({ length }, (_, corner) => corner);
  FIXED_CELLS[shape] = { shape, corners, curved: false };
  for (const type of curvedTypes) FIXED_CELLS[type] = { shape, corners, curved: true };
}
FIXED_CELLS[CellType.pixel] = { shape: Shape.quad, corners: [0, 1, 3, 2], curved: false };
FIXED_CELLS[CellType.voxel] = {
  shape: Shape.hexahedron,
  corners: [0, 1, 3, 2, 4, 5, 7, 6],
  curved: false,
};

/** The faces of a prism whose nodes are one ring of `sides` and then the other. */
export function prismFaces(sides: number): number[][] {
  const ring = Array.from({ length: sides }, (_, corner) => corner);
  const walls = ring.map((a) => [a, (a + 1) % sides, ((a + 1) % sides) + sides, a + sides]);
  return [ring.toReversed(), ring.map((corner) => corner + sides), ...walls];
}
