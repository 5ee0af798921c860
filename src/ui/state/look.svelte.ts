import { boundsOf } from '../../core/geometry/bounds';
import type { Box } from '../../core/geometry/bounds';
import { between, scale } from '../../core/geometry/vector';
import type { Vector } from '../../core/geometry/vector';
import type { Dataset } from '../../core/model/dataset';
import type { ViewState } from '../../core/project/view-state';
import type { Plane } from '../../core/volume/spec';

type Settings = Required<NonNullable<ViewState['look']>>;

/** A plane as the user sets it: square to an axis, or else turned by two angles in degrees. */
export interface PlaneSetting {
  axis: 'x' | 'y' | 'z' | 'free';
  azimuth: number;
  elevation: number;
  point: Vector;
}

export function planeOf({ axis, azimuth, elevation, point }: PlaneSetting, side = 1): Plane {
  const [turn, tilt] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const normals: Record<PlaneSetting['axis'], Vector> = {
    x: [1, 0, 0],
    y: [0, 1, 0],
    z: [0, 0, 1],
    free: [Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), Math.sin(tilt)],
  };
  return { point: [...point], normal: scale(normals[axis], side) };
}

export function centralPlane({ min, max }: Box, axis: PlaneSetting['axis']): PlaneSetting {
  return { axis, azimuth: -40, elevation: 30, point: between(min, max, 0.5) };
}

/** A volume as its isosurfaces alone, to be seen beside a wall. */
export const STRUCTURES: ViewState['look'] = {
  faces: 'hidden',
  cuts: [],
  isosurfaces: true,
  isoFraction: 0.7,
};

/** What is drawn of one dataset's mesh, in its own scene or in another's. */
export class Look {
  readonly bounds: Box;
  faces = $state<'solid' | 'ghost' | 'hidden'>('solid');
  hiddenParts = $state.raw<string[]>([]);
  cuts = $state<PlaneSetting[]>([]);
  isosurfaces = $state(false);
  /** How far up the colour scale they lie; for a signed field, how far to each side of zero. */
  isoFraction = $state(0.5);
  rendering = $state(false);
  opacity = $state(0.5);
  /** The grid that isosurfaces and the rendering are made from. */
  region: Box;
  resolution = $state(80);
  /** The name of a vector variable, or ''. */
  arrows = $state('');
  arrowCount = $state(600);
  arrowLength = $state(1);
  readonly defaults: Settings;

  constructor({ points, geometry }: Dataset) {
    this.bounds = boundsOf(points.mesh?.nodes ?? []);
    this.region = $state.raw(this.bounds);
    if (geometry.dimensions.includes(3)) this.#openOnSection();
    this.defaults = $state.snapshot(this.settings);
  }

  /** Those that a view keeps. */
  get settings(): Settings {
    const { faces, hiddenParts, cuts, isosurfaces, isoFraction, rendering, opacity } = this;
    const { region, resolution, arrows, arrowCount, arrowLength } = this;
    return {
      faces,
      hiddenParts,
      cuts,
      isosurfaces,
      isoFraction,
      rendering,
      opacity,
      region,
      resolution,
      arrows,
      arrowCount,
      arrowLength,
    };
  }

  /** The outside of a volume shows little, so it opens on its largest section. */
  #openOnSection(): void {
    const sizes = this.bounds.max.map((high, axis) => high - this.bounds.min[axis]);
    const thinnest = (['x', 'y', 'z'] as const)[sizes.lastIndexOf(Math.min(...sizes))];
    this.faces = 'ghost';
    this.cuts = [centralPlane(this.bounds, thinnest)];
  }
}
