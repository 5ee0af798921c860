import type { Look } from '../look';
import type { DrawnLayer } from './drawn-layer';
import type { SharedShapes } from './surface-shape';

/** How one kind of description becomes GPU objects. They are listed in kinds.ts. */
export interface LayerKind<Description> {
  /** It shows nothing until it is updated. */
  create(description: Description, look: Look, shapes: SharedShapes): DrawnLayer<Description>;
  /** Whether the GPU objects made for `old` can show `next`. They always can, if this is left out. */
  canBecome?(old: Description, next: Description): boolean;
}
