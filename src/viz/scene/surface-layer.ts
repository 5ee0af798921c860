import { Mesh, Sphere, type BufferGeometry } from 'three';
import type { SurfaceDescription } from './description';
import { sphereRound, type DrawnLayer } from './drawn-layer';
import type { Look } from './look';
import { SurfaceMaterial } from './surface-material';
import { SurfaceMotion } from './surface-motion';
import type { SurfacePicker } from './surface-picker';
import type { SharedShapes, SurfaceShape } from './surface-shape';
import { SurfaceValues } from './surface-values';

/** One set of values on a surface whose shape other layers may share. */
export class SurfaceLayer implements DrawnLayer<SurfaceDescription> {
  readonly mesh: Mesh<BufferGeometry, SurfaceMaterial>;
  bounds = new Sphere();
  private readonly shape: SurfaceShape;
  private readonly values: SurfaceValues;
  private readonly motion?: SurfaceMotion;

  constructor(
    public description: SurfaceDescription,
    private readonly shapes: SharedShapes,
    private readonly look: Look,
  ) {
    const { surface, location, placement } = description;
    this.shape = shapes.acquire(surface);
    this.values = new SurfaceValues(surface, location);
    if (placement) {
      this.shape.setFans(placement.fans);
      this.motion = new SurfaceMotion(placement);
    }
    const material = new SurfaceMaterial(this.values, location, look, this.motion);
    const [first, ...others] = this.shape.pieces.map((piece) => new Mesh(piece, material));
    this.mesh = first;
    for (const other of others) first.add(other);
    this.mesh.position.set(...surface.origin);
  }

  /** Works relative to the surface's origin. */
  get picker(): SurfacePicker {
    const { placement, surface } = this.description;
    this.shape.picker.moveTo((placement ?? surface).positions);
    return this.shape.picker;
  }

  update(description: SurfaceDescription, previous: SurfaceDescription | null): void {
    this.description = description;
    const { surface, values, scale, placement } = description;
    if (values !== previous?.values) this.values.set(values, scale.map === 'cyclic');
    if (placement && placement !== previous?.placement) this.motion?.set(placement);
    this.bounds = sphereRound((placement ?? surface).box, surface.origin);
    this.mesh.material.setColourScale(scale);
  }

  prepare(): void {
    this.mesh.material.setOptions(this.look.options);
  }

  dispose(): void {
    this.values.dispose();
    this.motion?.dispose();
    this.mesh.material.dispose();
    this.shapes.release(this.description.surface);
  }
}
