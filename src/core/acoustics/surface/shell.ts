import { boundsOf, diagonalOf } from '../../geometry/bounds';
import { between } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { formatCount } from '../../model/format-number';
import type { Findings } from './findings';
import { joinPieces } from './gather';
import type { Piece } from './gather';
import { along, extentOf, faceWidths, levelsOf, measureSheet } from './sheet';
import type { Extent, Sheet } from './sheet';
import { applyMirrors, imagesOf } from './symmetry';
import type { Mirror, Plane } from './symmetry';
import { placeNodes } from './tube';

/** The faces that enclose the sources, as the checks see them. In 2D they form a tube. */
export interface Shell extends Extent {
  sheet: Sheet;
  /** 1 for each face that is part of it. An outermost cap is, even when it is left out of the sum. */
  used: Uint8Array;
  widths: Float64Array;
  span: Vector | null;
  /** The symmetry planes that it reaches, and which so close it. */
  mirrors: Mirror[];
  /** Those, and in 2D both ends of the tube. */
  seals: Plane[];
}

export function makeShell(
  pieces: Piece[],
  span: Vector | null,
  symmetry: Mirror[],
  found: Findings,
): Shell {
  const sheet = measureSheet(joinPieces(pieces));
  const extent = extentOf(sheet.nodes);
  const used = new Uint8Array(sheet.count).map((_, face) => Number(sheet.areas[face] > 0));
  let across = 0;
  for (let face = 0; span && face < sheet.count; face++) {
    if (Math.abs(along(sheet.vectors, face, span)) <= 0.9 * sheet.areas[face]) continue;
    used[face] = 0;
    across++;
  }
  if (across > 0) {
    found.warnings.push(
      `In 2D the ${formatCount(across, 'face')} across the span are left out. If this is a thin body in 3D, set the dimensions to 3.`,
    );
  }
  const mirrors = applyMirrors({ sheet, span, ...extent }, used, symmetry, found);
  const ends = span
    ? levelsOf(sheet, span, 0, sheet.count).map((level) => ({ normal: span, level }))
    : [];
  const widths = faceWidths(sheet, span);
  return { ...extent, sheet, used, widths, span, mirrors, seals: [...mirrors, ...ends] };
}

export function placeOf({ sheet, span, mirrors, box }: Shell): { centre: Vector; size: number } {
  const { min, max } = span ? boundsOf(placeNodes(sheet.nodes, span)) : box;
  const whole = boundsOf(
    [min, max].flatMap((corner) => imagesOf(corner, mirrors).flatMap((image) => image.position)),
  );
  return { centre: between(whole.min, whole.max, 0.5), size: diagonalOf(whole) };
}
