/** A file is held whole while it is decoded, and no browser gives a larger buffer. */
export const MAX_BYTES = 2 ** 31 - 2 ** 21;
/** Nodes, and also cells, in one frame. */
export const MAX_POINTS = 50_000_000;
/** A few bytes can describe a regular grid of any size. With no array, nothing vouches for it. */
export const MAX_BARE_GRID_NODES = 2_000_000;
export const MAX_XML_ELEMENTS = 1_000_000;
export const MAX_XML_DEPTH = 64;
/** Index files that name index files: .pvd, .vtm, .pvtu is three. */
export const MAX_INDEX_DEPTH = 8;
export const MAX_FILES_PER_FRAME = 100_000;

export const SMALLER_REMEDY = 'Export a surface, a slice or a smaller region.';
