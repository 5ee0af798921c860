/** The bytes of a dataset's values, and those that exploring it adds. */
export interface Size {
  stored: number;
  working: number;
}

/** Room for all the values, and for exploring the largest dataset. */
export function neededBytes(sizes: Size[]): number {
  const stored = sizes.reduce((sum, size) => sum + size.stored, 0);
  return stored + sizes.reduce((most, { working }) => Math.max(most, working), 0);
}
