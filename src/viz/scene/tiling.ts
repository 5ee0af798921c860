/** A panel's place, in pixels from the top left. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Size = Pick<Rectangle, 'width' | 'height'>;

/** Flows are longer than they are tall, so panels of this shape waste the least. */
const BEST_ASPECT = 1.5;

/** The gap between panels, as a share of the shorter side, so that it scales with a picture. */
const GAP_SHARE = 0.01;

/** Equal rectangles of whole pixels in reading order, in the grid that shows a subject largest. */
export function tile(count: number, { width, height }: Size): Rectangle[] {
  const subjectHeight = (columns: number): number =>
    Math.min(width / columns / BEST_ASPECT, height / Math.ceil(count / columns));
  let columns = 1;
  for (let tried = 2; tried <= count; tried++) {
    if (subjectHeight(tried) > subjectHeight(columns)) columns = tried;
  }

  const gap = Math.ceil(GAP_SHARE * Math.min(width, height));
  const share = (length: number, parts: number): number =>
    Math.max(1, Math.floor((length + gap) / parts) - gap);
  const each = { width: share(width, columns), height: share(height, Math.ceil(count / columns)) };
  return Array.from({ length: count }, (_, panel) => ({
    x: (panel % columns) * (each.width + gap),
    y: Math.floor(panel / columns) * (each.height + gap),
    ...each,
  }));
}
