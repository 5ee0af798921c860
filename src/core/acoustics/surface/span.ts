// Whether a surface is two-dimensional, and along what.

import { SettingError } from '../../analysis/parameter';
import { cross, dot, norm, subtract, unit, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { InputError } from '../../model/input-error';
import { directionName } from './findings';
import type { Findings } from './findings';
import type { Piece } from './gather';
import type { SurfaceValues } from './settings';
import { along, extentOf, levelsOf, measureSheet } from './sheet';
import type { Sheet } from './sheet';

export interface Span {
  direction: Vector;
  oneCell: boolean;
}

/** In order of preference. */
const AXES: Vector[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

/** The sine of the angle within which directions count as parallel or perpendicular. */
export const SQUARE = 1e-3;

export function findSpan(
  pieces: Piece[],
  asked: SurfaceValues['dimensions'],
  found: Findings,
): Span | null {
  const lines = pieces.filter((piece) => piece.lines);
  if (lines.length > 0 && asked === '3') {
    throw new SettingError('dimensions', `${lines[0].name} has lines and no faces, so it is 2D.`);
  }
  const sheets = pieces.filter((piece) => !piece.lines).map(measureSheet);
  const candidates = lines.length > 0 ? [planeOf(lines)] : candidatesOf(sheets);
  const fits = candidates.flatMap((direction) => {
    const each = sheets.map((sheet) => extrusionOf(sheet, direction));
    if (!each.every((fit) => fit !== null)) return [];
    const oneCell = each.every((fit) => fit.oneCell);
    return [{ direction, oneCell, open: each.every((fit) => fit.open) }];
  });
  const thin = fits.filter((fit) => fit.oneCell);

  if (asked === '2' || lines.length > 0) {
    const best = thin[0] ?? fits.find((fit) => fit.open) ?? fits[0];
    if (best) return best;
    throw new SettingError(
      'dimensions',
      'A 2D surface is a contour: lines in a plane, or faces extruded straight from them. This one is not, or not all of it. Choose the parts that are, or use 3 dimensions.',
    );
  }
  const tubes = fits.filter((fit) => fit.open);
  if (asked === 'auto' && thin.length === 0 && tubes.length === 1) {
    found.warnings.push(
      `The surface is extruded along ${directionName(tubes[0].direction)}, and radiates as a piece of just that length. If it stands for a 2D flow, use 2 dimensions.`,
    );
  }
  // A lone panel, or a box of six, is one cell wide in several directions.
  const only = thin.length === 1 ? thin : thin.filter((fit) => fit.open);
  if (only.length !== 1) return null;
  if (asked === 'auto') return only[0];
  found.warnings.push(
    'The surface is one cell wide, as from a 2D simulation. In 3D it radiates as a strip of just that width, so the levels depend on the width of the mesh.',
  );
  return null;
}

/** An extrusion runs along an edge of each side face, and across the normals of any two. */
function candidatesOf(sheets: Sheet[]): Vector[] {
  const { nodes, offsets, corners, vectors, areas, count } = sheets[0];
  const largest = areas.reduce((best, area, face) => (area > areas[best] ? face : best), 0);
  const normal = unit(vectorAt(vectors, largest));
  // A flat cut through a 2D flow is no contour, though it could be read as an extruded line.
  const isCut = sheets.length === 1 && count > 1 && isFlat(nodes, AXES[0]);
  const ring = [...corners.subarray(offsets[largest], offsets[largest + 1]).subarray(0, 5)];
  const edges = ring.map((node, at) =>
    unit(subtract(vectorAt(nodes, node), vectorAt(nodes, ring[(at + 1) % ring.length]))),
  );
  if (isCut) return [];
  const distinct: Vector[] = [];
  for (const direction of [...AXES, ...edges, normal]) {
    const isNew = distinct.every((other) => norm(cross(direction, other)) > SQUARE);
    if (isNew && norm(direction) > 0) distinct.push(direction);
  }
  return distinct;
}

/** Null unless every face lies along the direction, or across it at either end. */
function extrusionOf(sheet: Sheet, direction: Vector): { oneCell: boolean; open: boolean } | null {
  const [start, end] = levelsOf(sheet, direction, 0, sheet.count);
  const slack = 0.01 * (end - start);
  let [sides, oneCell, open] = [0, true, true];
  for (let face = 0; face < sheet.count; face++) {
    if (sheet.areas[face] === 0) continue;
    const facing = Math.abs(along(sheet.vectors, face, direction)) / sheet.areas[face];
    const [low, high] = levelsOf(sheet, direction, face);
    if (facing < 0.02) {
      sides++;
      oneCell &&= low <= start + slack && high >= end - slack;
    } else if (facing > 0.99 && (high <= start + slack || low >= end - slack)) open = false;
    else return null;
  }
  return sides > 0 ? { oneCell, open } : null;
}

function isFlat(nodes: Float64Array, normal: Vector): boolean {
  const limit = 10 * extentOf(nodes).slack;
  const level = along(nodes, 0, normal);
  for (let node = 1; node < nodes.length / 3; node++) {
    if (Math.abs(along(nodes, node, normal) - level) > limit) return false;
  }
  return true;
}

function planeOf(pieces: Piece[]): Vector {
  const offsets = pieces.flatMap(({ nodes, nodeOf }) =>
    Array.from(nodeOf, (_, node) => subtract(vectorAt(nodes, node), vectorAt(nodes, 0))),
  );
  const longest = (all: Vector[]): Vector => all.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  const chord = longest(offsets);
  const fitted = unit(longest(offsets.map((offset) => cross(chord, offset))));
  const normal = [...AXES, fitted].find(
    (direction) => norm(direction) > 0 && pieces.every(({ nodes }) => isFlat(nodes, direction)),
  );
  if (normal) return normal;
  throw new InputError(
    `The lines of ${pieces[0].name} do not lie in one plane. Use a flat contour for 2D, or a surface with faces for 3D.`,
  );
}
