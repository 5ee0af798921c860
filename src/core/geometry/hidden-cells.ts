import type { Mesh } from '../model/mesh';

/** 1 for each cell of the named parts, and 0 for the rest. */
export function hiddenCells({ shapes, parts }: Mesh, hiddenParts: string[]): Uint8Array {
  const hidden = new Uint8Array(shapes.length);
  for (const { name, firstCell, cells } of parts) {
    if (hiddenParts.includes(name)) hidden.fill(1, firstCell, firstCell + cells);
  }
  return hidden;
}
