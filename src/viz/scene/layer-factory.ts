import { ArrowsLayer } from './arrows-layer';
import type { Layer } from './description';
import type { DrawnLayer } from './drawn-layer';
import { GhostLayer } from './ghost-layer';
import { IsosurfaceLayer } from './isosurface-layer';
import type { Look } from './look';
import { SurfaceLayer } from './surface-layer';
import { SharedShapes } from './surface-shape';
import { VolumeLayer } from './volume-layer';

/** Makes layers that share one look, and one shape for each surface. They show nothing until updated. */
export function layerFactory(look: Look): (layer: Layer) => DrawnLayer {
  const shapes = new SharedShapes();
  return (layer) => {
    switch (layer.kind) {
      case 'surface':
        return new SurfaceLayer(layer, shapes, look);
      case 'ghost':
        return new GhostLayer(layer.surface, look);
      case 'isosurface':
        return new IsosurfaceLayer(look);
      case 'volume':
        return new VolumeLayer(layer.grid, look);
      case 'arrows':
        return new ArrowsLayer(look);
    }
  };
}
