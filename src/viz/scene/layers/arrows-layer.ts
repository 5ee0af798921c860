import {
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  LatheGeometry,
  Mesh,
  Sphere,
  Vector2,
} from 'three';
import { boundsOf } from '../../../core/geometry/bounds';
import { AXES, type Vector } from '../../../core/geometry/vector';
import type { Look } from '../look';
import { sphereAround, type DrawnLayer } from './drawn-layer';
import { overwrite, roomFor } from './growing-buffers';
import type { LayerKind } from './layer-kind';
import { SolidMaterial } from './solid-material';

interface ArrowsDescription {
  kind: 'arrows';
  /** x, y, z of each tail, and of each arrow as it is to be drawn, both in metres. NaN is left out. */
  tails: Float64Array;
  vectors: Float32Array;
  colour: string;
}

export const ARROWS: LayerKind<ArrowsDescription> = {
  create: (_, look) => new ArrowsLayer(look),
};

/** Radius and height along the outline of an arrow of unit length. A repeat makes a crease. */
const OUTLINE = [
  [0, 0],
  [0.035, 0],
  [0.035, 0],
  [0.035, 0.66],
  [0.035, 0.66],
  [0.12, 0.66],
  [0.12, 0.66],
  [0, 1],
];
const SIDES = 8;

const VERTEX_SHADER = /* glsl */ `
  in vec3 tail;
  in vec3 arrow;
  out vec3 seen;
  centroid out vec3 seenNormal;

  void main() {
    vec3 along = normalize(arrow);
    vec3 across = normalize(cross(along, abs(along.z) < 0.9 ? vec3(0, 0, 1) : vec3(1, 0, 0)));
    mat3 turn = mat3(across, along, cross(across, along));
    seen = (modelViewMatrix * vec4(tail + length(arrow) * (turn * position), 1.0)).xyz;
    seenNormal = normalMatrix * (turn * normal);
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }
`;

/** The arrows that have a place and a length, with their tails relative to `origin`. */
export function drawableArrows({ tails, vectors }: Pick<ArrowsDescription, 'tails' | 'vectors'>): {
  origin: Vector;
  tails: number[];
  vectors: number[];
} {
  const { min, max } = boundsOf(tails);
  const origin = AXES.map((axis) => (min[axis] + max[axis]) / 2 || 0) as Vector;
  const kept = { origin, tails: [] as number[], vectors: [] as number[] };
  for (let at = 0; at < tails.length; at += 3) {
    const length = Math.hypot(vectors[at], vectors[at + 1], vectors[at + 2]);
    if (length === 0 || !Number.isFinite(length + tails[at] + tails[at + 1] + tails[at + 2]))
      continue;
    for (const axis of AXES) {
      kept.tails.push(tails[at + axis] - origin[axis]);
      kept.vectors.push(vectors[at + axis]);
    }
  }
  return kept;
}

/** Solid arrows, all instances of one shape. */
class ArrowsLayer implements DrawnLayer<ArrowsDescription> {
  readonly mesh: Mesh<InstancedBufferGeometry, SolidMaterial>;
  bounds = new Sphere();
  private buffers = allocate(0);

  constructor(look: Look) {
    this.mesh = new Mesh(this.buffers.geometry, new SolidMaterial(VERTEX_SHADER, look));
  }

  update(description: ArrowsDescription, previous: ArrowsDescription | null): void {
    this.mesh.material.setColour(description.colour);
    if (description.tails === previous?.tails && description.vectors === previous.vectors) return;

    const { origin, tails, vectors } = drawableArrows(description);
    const count = tails.length / 3;
    if (count > this.buffers.tail.count) {
      this.mesh.geometry.dispose();
      this.buffers = allocate(roomFor(count));
      this.mesh.geometry = this.buffers.geometry;
    }
    overwrite(this.buffers.tail, tails);
    overwrite(this.buffers.arrow, vectors);
    this.mesh.geometry.instanceCount = count;
    this.mesh.visible = count > 0;
    this.mesh.position.set(...origin);
    const tips = tails.map((coordinate, at) => coordinate + vectors[at]);
    this.bounds = sphereAround(tails.concat(tips), origin);
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}

type Buffers = Record<'tail' | 'arrow', InstancedBufferAttribute> & {
  geometry: InstancedBufferGeometry;
};

function allocate(count: number): Buffers {
  const shape = new LatheGeometry(
    OUTLINE.map(([radius, height]) => new Vector2(radius, height)),
    SIDES,
  );
  const tail = new InstancedBufferAttribute(new Float32Array(3 * count), 3);
  const arrow = new InstancedBufferAttribute(new Float32Array(3 * count), 3);
  const geometry = new InstancedBufferGeometry()
    .setIndex(shape.index)
    .setAttribute('position', shape.attributes.position)
    .setAttribute('normal', shape.attributes.normal)
    .setAttribute('tail', tail)
    .setAttribute('arrow', arrow);
  return { geometry, tail, arrow };
}
