import { Mesh, Sphere, type BufferGeometry } from 'three';
import { boundsOf } from '../../core/geometry/bounds';
import type { SurfaceDescription } from './description';
import { sphereRound, type DrawnLayer } from './drawn-layer';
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
    this.values = new SurfaceValues(surface, location);
    const material = new SurfaceMaterial(this.values, location, look);
    const [first, ...others] = this.shape.pieces.map((piece) => new Mesh(piece, material));
    this.mesh = first;
    for (const other of others) first.add(other);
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
      this.bounds = sphereRound(positions ? boundsOf(positions) : surface.box, surface.origin);
    }
    this.mesh.material.setColourScale(scale);
  }

  prepare(): void {
    // Another layer, such as a movie's, may have left the shape at another time.
    this.shape.moveTo(this.positions);
    this.mesh.material.setOptions(this.look.options);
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
