import { Shape } from '../../model/mesh';
import type { Mesh, Part } from '../../model/mesh';

export interface Enclosure {
  dimensions: 2 | 3;
  /** The axes that have a side at either end. */
  closed: number[];
  /** In metres: between opposite sides, and across each. */
  gap: number;
  width: number;
  /** Along each edge. */
  panels: number;
}

export function panelCount({ dimensions, closed, panels }: Enclosure): number {
  return 2 * closed.length * panels ** (dimensions - 1);
}

/** Flat sides around the origin, a part each, facing outward. In 2D they are lines in z = 0. */
export function enclosureMesh(enclosure: Enclosure): Mesh {
  const { dimensions, closed, gap, width, panels } = enclosure;
  const [nodes, connectivity]: number[][] = [[], []];
  const parts: Part[] = [];
  const cells = panels ** (dimensions - 1);
  const row = panels + 1;

  for (const axis of closed) {
    for (const side of [-1, 1]) {
      const first = nodes.length / 3;
      for (let node = 0; node < row ** (dimensions - 1); node++) {
        const position = [0, 0, 0];
        position[axis] = (side * gap) / 2;
        // Running one direction backwards turns the normal round.
        const sense = dimensions === 2 && axis === 1 ? -side : side;
        position[(axis + 1) % dimensions] = sense * width * ((node % row) / panels - 0.5);
        if (dimensions === 3)
          position[(axis + 2) % 3] = width * (Math.floor(node / row) / panels - 0.5);
        nodes.push(...position);
      }
      for (let cell = 0; cell < cells; cell++) {
        const corner = first + cell + Math.floor(cell / panels);
        connectivity.push(corner, corner + 1);
        if (dimensions === 3) connectivity.push(corner + row + 1, corner + row);
      }
      const name = `${'xyz'[axis]}-${side < 0 ? 'min' : 'max'}`;
      parts.push({ name, firstCell: parts.length * cells, cells });
    }
  }
  const count = panelCount(enclosure);
  return {
    nodes: Float64Array.from(nodes),
    shapes: new Uint8Array(count).fill(dimensions === 3 ? Shape.quad : Shape.line),
    offsets: new Uint32Array(count + 1).map((_, cell) => cell * 2 * (dimensions - 1)),
    connectivity: Uint32Array.from(connectivity),
    parts,
  };
}
