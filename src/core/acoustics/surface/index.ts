export { buildSurface } from './build';
export type { Surface } from './build';
export { movedPanels } from './lump';
export type { PanelLayout } from './lump';
export { resolution } from './resolution';
export { SURFACE } from './settings';
export { stationsFor } from './stations';
export { SYMMETRY } from './symmetry';
