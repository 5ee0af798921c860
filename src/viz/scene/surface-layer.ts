import { Mesh, Sphere, type BufferGeometry } from 'three';
import type { SurfaceDescription } from './description';
import { sphereAround, type DrawnLayer } from './drawn-layer';
import type { Look } from './look';
import { SurfaceMaterial } from './surface-material';
import type { SurfacePicker } from './surface-picker';
import type { SharedShapes, SurfaceShape } from './surface-shape';
import { SurfaceValues } from './surface-values';

/** One set of values on a surface whose shape other layers may share. */
export class SurfaceLayer implements DrawnLayer<SurfaceDescription> {
  readonly mesh: Mesh<BufferGeometry, SurfaceMaterial>;
  bounds = new Sphere();
  private readonly shape: SurfaceShape;
  private readonly values: SurfaceValues;

  constructor(
    public description: SurfaceDescription,
    private readonly shapes: SharedShapes,
    private readonly look: Look,
  ) {
    const { surface, location } = description;
    this.shape = shapes.acquire(surface);
    this.values = new SurfaceValues(surface, location, this.shape.slots);
    this.mesh = new Mesh(this.shape.geometry, new SurfaceMaterial(this.values, location, look));
    this.mesh.position.set(...surface.origin);
  }

  /** Works relative to the surface's origin. */
  get picker(): SurfacePicker {
    this.shape.picker.moveTo(this.positions);
    return this.shape.picker;
  }

  update(description: SurfaceDescription, previous: SurfaceDescription | null): void {
    this.description = description;
    const { surface, values, scale, positions } = description;
    if (values !== previous?.values) this.values.set(values);
    if (!previous || positions !== previous.positions) {
      this.bounds = sphereAround(this.positions, surface.origin);
    }
    this.mesh.material.setColourScale(scale);
  }

  prepare(): void {
    const { options } = this.look;
    // Another layer, such as a movie's, may have left the shape at another time.
    this.shape.moveTo(this.positions);
    if (options.edges) this.shape.findEdges();
    this.mesh.material.setOptions(options);
  }

  dispose(): void {
    this.values.dispose();
    this.mesh.material.dispose();
    this.shapes.release(this.description.surface);
  }

  private get positions(): Float32Array {
    return this.description.positions ?? this.description.surface.positions;
  }
}
