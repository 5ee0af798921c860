// Observers on a circle, a sphere or a plane.

import { addScaled, cross, dot, unit } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { Shape } from '../../model/mesh';
import type { LoosePoints, MeshPoints } from '../../model/points';

/** `first`, `second` and `axis` are orthonormal and right-handed. */
export interface Frame {
  centre: Vector;
  first: Vector;
  second: Vector;
  axis: Vector;
}

export function frameAbout(centre: Vector, direction: Vector): Frame {
  const axis = unit(direction);
  const towards: Vector = Math.abs(axis[0]) > 0.9 ? [0, 1, 0] : [1, 0, 0];
  const first = unit(addScaled(towards, axis, -dot(towards, axis)));
  return { centre, first, second: cross(axis, first), axis };
}

function place({ centre, first, second, axis }: Frame, a: number, b: number, c = 0): Vector {
  return addScaled(addScaled(addScaled(centre, first, a), second, b), axis, c);
}

/** Exactly 0 at right angles, so that positions print plainly. */
function cosSin(degrees: number): number[] {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)].map((part) => (Math.abs(part) < 1e-14 ? 0 : part));
}

export function circle(frame: Frame, radius: number, count: number, start: number): LoosePoints {
  const angles = Array.from({ length: count }, (_, index) => start + (360 * index) / count);
  const positions = angles.flatMap((angle) => {
    const [cos, sin] = cosSin(angle);
    return place(frame, radius * cos, radius * sin);
  });
  const names = angles.map((angle) => `${Number((angle % 360).toFixed(2))}°`);
  return { count, positions: Float64Array.from(positions), names };
}

function meshOf(name: string, nodes: Vector[], faces: number[][]): MeshPoints {
  let end = 0;
  const mesh = {
    nodes: Float64Array.from(nodes.flat()),
    shapes: Uint8Array.from(faces, (face) => (face.length === 3 ? Shape.triangle : Shape.quad)),
    offsets: Uint32Array.from([0, ...faces.map((face) => (end += face.length))]),
    connectivity: Uint32Array.from(faces.flat()),
    parts: [{ name, firstCell: 0, cells: faces.length }],
  };
  return { mesh, location: 'node' };
}

/** The circles of latitude between the poles, as far apart as the observers on the equator. */
export function ringCount(around: number): number {
  return Math.ceil(around / 2) - 1;
}

/** The pole on the axis comes first, then each ring, then the other pole. */
export function sphere(frame: Frame, radius: number, around: number): MeshPoints {
  const rings = ringCount(around);
  const nodes = [place(frame, 0, 0, radius)];
  for (let ring = 1; ring <= rings; ring++) {
    const [height, width] = cosSin((180 * ring) / (rings + 1)).map((part) => radius * part);
    for (let step = 0; step < around; step++) {
      const [cos, sin] = cosSin((360 * step) / around);
      nodes.push(place(frame, width * cos, width * sin, height));
    }
  }
  nodes.push(place(frame, 0, 0, -radius));

  const node = (ring: number, step: number): number =>
    Math.max(0, Math.min(nodes.length - 1, 1 + (ring - 1) * around + (step % around)));
  const faces: number[][] = [];
  for (let ring = 0; ring <= rings; ring++) {
    for (let step = 0; step < around; step++) {
      const next = step + 1;
      const corners = [
        node(ring, step),
        node(ring + 1, step),
        node(ring + 1, next),
        node(ring, next),
      ];
      faces.push([...new Set(corners)]);
    }
  }
  return meshOf('Sphere', nodes, faces);
}

export function plane(frame: Frame, [width, height]: number[], [across, up]: number[]): MeshPoints {
  const nodes: Vector[] = [];
  const faces: number[][] = [];
  for (let row = 0; row < up; row++) {
    for (let column = 0; column < across; column++) {
      const at = nodes.length;
      nodes.push(
        place(frame, width * (column / (across - 1) - 0.5), height * (row / (up - 1) - 0.5)),
      );
      if (row > 0 && column > 0) faces.push([at - across - 1, at - across, at, at - 1]);
    }
  }
  return meshOf('Plane', nodes, faces);
}
