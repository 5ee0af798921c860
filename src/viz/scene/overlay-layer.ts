import {
  BufferAttribute,
  Color,
  Group,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  type ShaderMaterial,
} from 'three';
import type { Look } from './look';
import { overlayMaterial, type Pen } from './overlay-material';

/** A preview of a selection and its output points, as x, y, z in the dataset's coordinates. */
export interface Overlay {
  /** Two ends for each line. */
  segments: Float64Array;
  /** Drawn as dots. */
  points: Float64Array;
  /** Drawn as rings. */
  missing: Float64Array;
  /** A CSS colour in hex, `rgb()` or `hsl()` form. */
  colour: string;
}

const PENS = {
  segments: { radius: 1.1, hole: 0 },
  missing: { radius: 3.2, hole: 2 },
  points: { radius: 3, hole: 0 },
} satisfies Record<string, Pen>;

type Kind = keyof typeof PENS;

/** Lines and dots of a constant size on the screen. */
export class OverlayLayer {
  readonly object = new Group();
  private readonly colour = { value: new Color() };
  private readonly drawn: { kind: Kind; mesh: Mesh<InstancedBufferGeometry, ShaderMaterial> }[] =
    [];
  private overlay: Overlay | null = null;
  private origin = [0, 0, 0];

  constructor(look: Look) {
    for (const hidden of [true, false]) {
      for (const kind of Object.keys(PENS) as Kind[]) {
        const material = overlayMaterial(
          { ...look.uniforms, colour: this.colour },
          PENS[kind],
          hidden,
        );
        const mesh = new Mesh(new InstancedBufferGeometry(), material);
        mesh.frustumCulled = false;
        mesh.renderOrder = this.drawn.push({ kind, mesh });
        this.object.add(mesh);
      }
    }
    this.rebuild();
  }

  show(overlay: Overlay | null): void {
    this.overlay = overlay;
    // The canvas takes sRGB as it is, as for the colour maps.
    if (overlay) this.colour.value.setStyle(overlay.colour).convertLinearToSRGB();
    this.rebuild();
  }

  /** A position near the data, which is subtracted before narrowing to float32. */
  setOrigin(origin: number[]): void {
    this.origin = origin;
    this.object.position.fromArray(origin);
    this.rebuild();
  }

  dispose(): void {
    for (const { mesh } of this.drawn) {
      mesh.geometry.dispose();
      mesh.material.dispose();
    }
  }

  private rebuild(): void {
    for (const { kind, mesh } of this.drawn) {
      const coordinates = this.overlay?.[kind] ?? [];
      const inScene = new Float32Array(coordinates.length).map(
        (_, at) => coordinates[at] - this.origin[at % 3],
      );
      mesh.geometry.dispose();
      mesh.geometry = strokeGeometry(inScene, kind === 'segments' ? 6 : 3);
      mesh.visible = inScene.length > 0;
    }
  }
}

/** A quad for each `stride` coordinates, which start with a stroke's start and end with its end. */
function strokeGeometry(coordinates: Float32Array, stride: number): InstancedBufferGeometry {
  const strokes = new InstancedInterleavedBuffer(coordinates, stride);
  const quad = Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0);
  const geometry = new InstancedBufferGeometry()
    .setIndex([0, 1, 2, 0, 2, 3])
    .setAttribute('position', new BufferAttribute(quad, 3))
    .setAttribute('start', new InterleavedBufferAttribute(strokes, 3, 0))
    .setAttribute('end', new InterleavedBufferAttribute(strokes, 3, stride - 3));
  geometry.instanceCount = coordinates.length / stride;
  return geometry;
}
