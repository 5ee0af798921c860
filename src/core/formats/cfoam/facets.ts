// CFOAM keeps no corners, so each panel becomes a square with its area, centre and normal.

import { addScaled, cross, norm, scale, unit, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { Shape } from '../../model/mesh';
import type { Mesh } from '../../model/mesh';
import type { SourceFile } from '../source';
import { viewOf } from '../views';
import { damage, isRecord, MARKS, realAt } from './records';
import type { Coding } from './records';

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** x, y, z of the four corners of each panel, anticlockwise about its normal. */
export async function readFacets(file: SourceFile, coding: Coding): Promise<Float64Array> {
  const { panels, realBytes } = coding;
  let at = 4 + MARKS;
  // The last record, of cell numbers, is not needed.
  const end = at + 3 * MARKS + 7 * realBytes * panels;
  if (end > file.size) throw damage(file.path, file.size, `it is too short for ${panels} panels`);
  const view = viewOf(await file.read(0, end));

  function reals(count: number, what: string): Float64Array {
    if (!isRecord(view, at, count * realBytes, coding))
      throw damage(file.path, at, `the record of ${what} has the wrong length`);
    const start = at + 4;
    at += count * realBytes + MARKS;
    const values = new Float64Array(count).map((_, index) =>
      realAt(view, start + index * realBytes, coding),
    );
    const bad = values.findIndex((value) => !(Math.abs(value) < 1e30));
    if (bad < 0) return values;
    throw damage(file.path, start + bad * realBytes, `one of the ${what} is not a number`);
  }
  const areas = reals(panels, 'areas');
  const centres = reals(3 * panels, 'centres');
  const normals = reals(3 * panels, 'normals');

  const nodes = new Float64Array(12 * panels);
  for (let panel = 0; panel < panels; panel++) {
    const normal = unit(vectorAt(normals, panel));
    if (areas[panel] < 0 || (areas[panel] > 0 && norm(normal) === 0)) {
      const cause = `panel ${panel + 1} has a negative area or no normal`;
      throw damage(file.path, 8 + MARKS + panel * realBytes, cause);
    }
    // With sides along the axes where that is possible, the squares of a box tile it.
    const across: Vector = Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0];
    const first = scale(unit(cross(across, normal)), Math.sqrt(areas[panel]) / 2);
    const second = cross(normal, first);
    const centre = vectorAt(centres, panel);
    CORNERS.forEach(([a, b], corner) =>
      nodes.set(addScaled(addScaled(centre, first, a), second, b), 12 * panel + 3 * corner),
    );
  }
  return nodes;
}

export function joinFacets(pieces: { name: string; facets: Float64Array }[]): Mesh {
  const cells = pieces.reduce((sum, { facets }) => sum + facets.length / 12, 0);
  const nodes = new Float64Array(12 * cells);
  let next = 0;
  const parts = pieces.map(({ name, facets }) => {
    const part = { name, firstCell: next, cells: facets.length / 12 };
    nodes.set(facets, 12 * next);
    next += part.cells;
    return part;
  });
  return {
    nodes,
    shapes: new Uint8Array(cells).fill(Shape.quad),
    offsets: new Uint32Array(cells + 1).map((_, cell) => 4 * cell),
    connectivity: new Uint32Array(4 * cells).map((_, node) => node),
    parts,
  };
}
