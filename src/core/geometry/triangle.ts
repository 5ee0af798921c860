import { clamp } from '../model/numbers';
import { between, cross, distance, dot, subtract, unit, type Vector } from './vector';

export type Triangle = [Vector, Vector, Vector];

/** A line that meets a plane at less than this sine runs along it. */
const PARALLEL = 1e-9;

/** The t at which `origin + t direction` meets a triangle's plane, or NaN if it runs along it. */
export function planeCrossing(triangle: Triangle, origin: Vector, direction: Vector): number {
  const normal = normalOf(triangle);
  const approach = dot(normal, direction);
  const crosses = approach ** 2 > PARALLEL ** 2 * dot(direction, direction);
  return crosses ? dot(normal, subtract(triangle[0], origin)) / approach : NaN;
}

/** Whether a ray passes through a triangle. Spelled out, since it runs for every rake point. */
export function rayPierces(triangle: Triangle, origin: Vector, direction: Vector): boolean {
  const ax = triangle[0][0] - origin[0];
  const ay = triangle[0][1] - origin[1];
  const az = triangle[0][2] - origin[2];
  const bx = triangle[1][0] - origin[0];
  const by = triangle[1][1] - origin[1];
  const bz = triangle[1][2] - origin[2];
  const cx = triangle[2][0] - origin[0];
  const cy = triangle[2][1] - origin[1];
  const cz = triangle[2][2] - origin[2];
  const x = direction[0];
  const y = direction[1];
  const z = direction[2];

  // The direction must lie on the inner side of each wall of the cone from the origin.
  const ab = x * (ay * bz - az * by) + y * (az * bx - ax * bz) + z * (ax * by - ay * bx);
  const bc = x * (by * cz - bz * cy) + y * (bz * cx - bx * cz) + z * (bx * cy - by * cx);
  const ca = x * (cy * az - cz * ay) + y * (cz * ax - cx * az) + z * (cx * ay - cy * ax);
  const cone = cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * (ax * by - ay * bx);
  return cone > 0 ? ab > 0 && bc > 0 && ca > 0 : cone < 0 && ab < 0 && bc < 0 && ca < 0;
}

/** Whether a position is within `slack` of a triangle, its edges and corners included. */
export function touchesTriangle(triangle: Triangle, position: Vector, slack: number): boolean {
  const normal = normalOf(triangle);
  if (Math.abs(dot(normal, subtract(position, triangle[0]))) > slack) return false;
  let within = true;
  for (let corner = 0; corner < 3; corner++) {
    const from = triangle[corner];
    const to = triangle[(corner + 1) % 3];
    const edge = subtract(to, from);
    const offset = subtract(position, from);
    if (dot(cross(edge, offset), normal) > 0) continue;
    within = false;
    if (distance(position, nearestOnEdge(from, to, position)) <= slack) return true;
  }
  return within;
}

export function normalOf([a, b, c]: Triangle): Vector {
  return unit(cross(subtract(b, a), subtract(c, a)));
}

export function nearestOnEdge(from: Vector, to: Vector, position: Vector): Vector {
  const edge = subtract(to, from);
  return between(from, to, clamp(dot(subtract(position, from), edge) / dot(edge, edge) || 0, 0, 1));
}
