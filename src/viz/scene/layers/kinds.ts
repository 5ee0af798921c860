import type { Look } from '../look';
import { ARROWS } from './arrows-layer';
import type { DrawnLayer } from './drawn-layer';
import { GHOST } from './ghost-layer';
import { ISOSURFACE } from './isosurface-layer';
import type { LayerKind } from './layer-kind';
import { SURFACE } from './surface-layer';
import { SharedShapes } from './surface-shape';
import { VOLUME } from './volume-layer';

/** Every kind of layer, by the `kind` in its description. */
const KINDS = {
  surface: SURFACE,
  ghost: GHOST,
  isosurface: ISOSURFACE,
  volume: VOLUME,
  arrows: ARROWS,
};

export type Layer = Parameters<(typeof KINDS)[keyof typeof KINDS]['create']>[0];

function kindOf({ kind }: Layer): LayerKind<Layer> {
  return KINDS[kind];
}

/** Makes layers that share one look, and one shape for each surface. */
export function layerFactory(look: Look): (layer: Layer) => DrawnLayer {
  const shapes = new SharedShapes();
  return (layer) => kindOf(layer).create(layer, look, shapes);
}

export function canBecome(old: Layer, next: Layer): boolean {
  return next.kind === old.kind && (kindOf(old).canBecome?.(old, next) ?? true);
}
