import { Shape, type Mesh } from '../../src/core/model/mesh';
import { seededRandom } from './random';

export type Triple = [number, number, number];

export interface Cell {
  shape: Shape;
  /** As in `Mesh.connectivity`. */
  connectivity: number[];
}

export function buildMesh(nodes: number[][], cells: Cell[]): Mesh {
  const offsets = new Uint32Array(cells.length + 1);
  cells.forEach((cell, index) => (offsets[index + 1] = offsets[index] + cell.connectivity.length));
  return {
    nodes: Float64Array.from(nodes.flat()),
    shapes: Uint8Array.from(cells, (cell) => cell.shape),
    offsets,
    connectivity: Uint32Array.from(cells.flatMap((cell) => cell.connectivity)),
    parts: [{ name: 'all', firstCell: 0, cells: cells.length }],
  };
}

export const cell = (shape: Shape, ...connectivity: number[]): Cell => ({ shape, connectivity });

export const polyhedron = (faces: number[][]): Cell =>
  cell(Shape.polyhedron, faces.length, ...faces.flatMap((face) => [face.length, ...face]));

/** One cell whose corners are the nodes, in order. */
export const singleCell = (shape: Shape, nodes: number[][]): Mesh =>
  buildMesh(nodes, [cell(shape, ...nodes.keys())]);

/** The corners of the unit cube, in a hexahedron's order. */
// prettier-ignore
export const CUBE: Triple[] = [
  [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1],
];

/** The faces between two rings of nodes, each turned one way or the other at random. */
export function prismFaces(bottom: number[], top: number[], random: () => number): number[][] {
  const sides = bottom.map((_, corner) => {
    const next = (corner + 1) % bottom.length;
    return [bottom[corner], bottom[next], top[next], top[corner]];
  });
  return [bottom, top, ...sides].map((face) => (random() < 0.5 ? face : face.toReversed()));
}

/** A grid over the unit square or cube, x fastest, with nodes shaken within the boundary. */
function shakenNodes(cells: Triple, random: () => number): number[][] {
  const place = (index: number, count: number) =>
    index === 0 || index === count ? Math.sign(index) : (index + 0.4 * (random() - 0.5)) / count;
  const nodes: number[][] = [];
  for (let k = 0; k <= cells[2]; k++) {
    for (let j = 0; j <= cells[1]; j++) {
      for (let i = 0; i <= cells[0]; i++) {
        nodes.push([place(i, cells[0]), place(j, cells[1]), place(k, cells[2])]);
      }
    }
  }
  return nodes;
}

/** The unit square at z = 0, as an uneven mixture of quads, polygons and pairs of triangles. */
export function unevenSurface(nx: number, ny: number, seed: number): Mesh {
  const random = seededRandom(seed);
  const cells: Cell[] = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const a = j * (nx + 1) + i;
      const [b, c, d] = [a + 1, a + nx + 2, a + nx + 1];
      const kind = random();
      if (kind < 0.4) cells.push(cell(Shape.triangle, a, b, c), cell(Shape.triangle, a, c, d));
      else cells.push(cell(kind < 0.8 ? Shape.quad : Shape.polygon, a, b, c, d));
    }
  }
  return buildMesh(shakenNodes([nx, ny, 0], random), cells);
}

/**
 * The unit cube, as an uneven, conforming mixture with warped faces: hexahedra, polyhedra whose
 * faces turn either way, and blocks of six pyramids about an extra node.
 */
export function unevenVolume(nx: number, ny: number, nz: number, seed: number): Mesh {
  const random = seededRandom(seed);
  const nodes = shakenNodes([nx, ny, nz], random);
  const cells: Cell[] = [];
  for (let block = 0; block < nx * ny * nz; block++) {
    const [i, j, k] = [block % nx, Math.floor(block / nx) % ny, Math.floor(block / (nx * ny))];
    const corners = CUBE.map(([x, y, z]) => ((k + z) * (ny + 1) + j + y) * (nx + 1) + i + x);
    const faces = prismFaces(corners.slice(0, 4), corners.slice(4), random);
    const kind = random();
    if (kind < 0.5) cells.push(cell(Shape.hexahedron, ...corners));
    else if (kind < 0.8) cells.push(polyhedron(faces));
    else {
      const apex = nodes.push([(i + 0.5) / nx, (j + 0.5) / ny, (k + 0.5) / nz]) - 1;
      cells.push(...faces.map((face) => cell(Shape.pyramid, ...face, apex)));
    }
  }
  return buildMesh(nodes, cells);
}

/** A U of area 7 at z = 0, anticlockwise. Its centroid, (1.5, 19/14), lies in the notch. */
// prettier-ignore
export const U_SHAPE: Triple[] = [
  [0, 0, 0], [3, 0, 0], [3, 3, 0], [2, 3, 0], [2, 1, 0], [1, 1, 0], [1, 3, 0], [0, 3, 0],
];

/** `U_SHAPE` raised to a height of 2 as one polyhedron, with faces turned at random. */
export function uPrism(seed: number): Mesh {
  const bottom = [...U_SHAPE.keys()];
  const top = bottom.map((node) => node + bottom.length);
  return buildMesh(
    [...U_SHAPE, ...U_SHAPE.map(([x, y]) => [x, y, 2])],
    [polyhedron(prismFaces(bottom, top, seededRandom(seed)))],
  );
}
