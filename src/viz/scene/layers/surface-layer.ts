import { Mesh, Sphere, type BufferGeometry } from 'three';
import type { Placement } from '../../../core/explore/motion';
import type { Drawable } from '../../../core/geometry/drawable';
import type { ColourScale } from '../../colour-scale';
import type { Look } from '../look';
import { sphereRound, type DrawnLayer } from './drawn-layer';
import type { LayerKind } from './layer-kind';
import { SurfaceMaterial } from './surface-material';
import { SurfaceMotion } from './surface-motion';
import type { SurfacePicker } from './surface-picker';
import type { SharedShapes, SurfaceShape } from './surface-shape';
import { SurfaceValues } from './surface-values';

/** A mesh's faces, or a cut through its cells. */
export interface SurfaceDescription {
  kind: 'surface';
  surface: Drawable;
  location: 'cell' | 'node';
  /** One for each of the dataset's points. NaN, or null for all, shows as grey. */
  values: Float32Array | null;
  /** In the unit of `values`. */
  scale: ColourScale;
  /** For moving geometry. */
  placement?: Placement;
  /** Comes back with each pick and hover, to say whose point it is. */
  owner: number;
}

export const SURFACE: LayerKind<SurfaceDescription> = {
  create: (description, look, shapes) => new SurfaceLayer(description, shapes, look),
  canBecome: (old, next) =>
    next.surface === old.surface &&
    next.location === old.location &&
    next.placement?.fans.count === old.placement?.fans.count,
};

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
