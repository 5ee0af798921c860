// Points on a grid along the axes, in any order, evenly spaced or not, and perhaps with holes.

import { boundsOf, diagonalOf } from '../../geometry/bounds';
import { IndexList } from '../../geometry/index-list';

/** Coordinates closer than this share of the whole are on one grid line. */
const SAME_LINE = 1e-6;
/** With more sites than this for each point, the points are scattered rather than a grid. */
const SITES_PER_POINT = 8;
/** A step this many times as wide as both its neighbours is a gap between two grids. */
const GAP = 4;

interface Axis {
  /** The grid line of each point. */
  lineOf: Uint32Array;
  /** The coordinate of each line, rising. */
  lines: number[];
}

/** Quads of 4 corners or hexahedra of 8, wherever all are present. Undefined if there is no grid. */
export function latticeCells(
  nodes: Float64Array,
): { size: number; corners: Uint32Array } | undefined {
  const count = nodes.length / 3;
  const tolerance = SAME_LINE * diagonalOf(boundsOf(nodes));
  const axes = [0, 1, 2]
    .map((axis) => findLines(nodes, axis, tolerance))
    .filter(({ lines }) => lines.length > 1);
  const sites = axes.reduce((product, { lines }) => product * lines.length, 1);
  if (axes.length < 2 || sites > SITES_PER_POINT * count) return undefined;

  const strides = [1, axes[0].lines.length, axes[0].lines.length * axes[1].lines.length];
  const siteOf = (point: number): number =>
    axes.reduce((site, { lineOf }, axis) => site + lineOf[point] * strides[axis], 0);
  const pointAt = new Int32Array(sites).fill(-1);
  for (let point = count - 1; point >= 0; point--) pointAt[siteOf(point)] = point;

  const quad = [0, 1, 1 + strides[1], strides[1]];
  const offsets = axes.length === 2 ? quad : [...quad, ...quad.map((at) => at + strides[2])];
  const corners = new IndexList();
  for (let site = 0; site < sites; site++) {
    const point = pointAt[site];
    if (point < 0 || !axes.every(({ lines, lineOf }) => startsCell(lines, lineOf[point]))) continue;
    if (offsets.some((offset) => pointAt[site + offset] < 0)) continue;
    for (const offset of offsets) corners.push(pointAt[site + offset]);
  }
  return { size: offsets.length, corners: corners.toArray() };
}

function startsCell(lines: number[], line: number): boolean {
  const width = (from: number): number => lines[from + 1] - lines[from];
  const isGap = width(line) > GAP * width(line - 1) && width(line) > GAP * width(line + 1);
  return line + 1 < lines.length && !isGap;
}

function findLines(nodes: Float64Array, axis: number, tolerance: number): Axis {
  const coordinates = new Float64Array(nodes.length / 3).map((_, point) => nodes[3 * point + axis]);
  const lines: number[] = [];
  for (const value of coordinates.toSorted()) {
    if (!(value - lines[lines.length - 1] <= tolerance)) lines.push(value);
  }
  const lineOf = new Uint32Array(coordinates.length).map((_, point) => {
    let low = 0;
    for (let high = lines.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (lines[middle] <= coordinates[point]) low = middle;
      else high = middle;
    }
    return low;
  });
  return { lineOf, lines };
}
