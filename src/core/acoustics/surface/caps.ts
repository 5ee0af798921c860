import { SettingError } from '../../analysis/parameter';
import { hiddenCells } from '../../geometry/hidden-cells';
import { indicesWhere } from '../../geometry/index-list';
import { addScaled, dot, norm, scale, unit, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import type { Piece } from './gather';
import type { Rays } from './rays';
import type { SurfaceValues } from './settings';
import { along, levelsOf, sampleByArea } from './sheet';
import type { Shell } from './shell';

interface Cap {
  faces: number[];
  /** Along the axis that it was found by. */
  low: number;
  high: number;
}

/** The caps at one end of the surface, from the innermost to the outermost. */
export interface End {
  outward: Vector;
  caps: Cap[];
}

/** The cosine of 10 degrees. */
const FACING = 0.985;

export function findEnds(shell: Shell, pieces: Piece[], values: SurfaceValues, rays: Rays): End[] {
  if (values.caps.length > 0) return namedEnds(shell, namedFaces(shell, pieces, values.caps));
  return values.capDirection ? [facingEnd(shell, unit(values.capDirection), rays)] : [];
}

function namedFaces({ used }: Shell, pieces: Piece[], names: string[]): Uint32Array {
  const known = pieces.flatMap(({ name, points }) => [
    name,
    ...points.mesh.parts.map((part) => part.name),
  ]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new SettingError(
      'caps',
      `There is no "${unknown}". Choose from: ${[...new Set(known)].join(', ')}.`,
    );
  }
  const named = pieces.flatMap(({ name, points, cellOf }) => {
    const cells = hiddenCells(points.mesh, names);
    return Array.from(cellOf, (cell) => names.includes(name) || cells[cell] === 1);
  });
  const faces = indicesWhere(used.length, (face) => used[face] === 1 && named[face]);
  if (faces.length > 0) return faces;
  throw new SettingError(
    'caps',
    'The caps are not among the panels in use. Choose them as parts too.',
  );
}

function namedEnds(shell: Shell, faces: Uint32Array): End[] {
  const { sheet, size } = shell;
  let sum: Vector = [0, 0, 0];
  for (const face of faces) {
    const vector = vectorAt(sheet.vectors, face);
    sum = addScaled(sum, vector, dot(sum, vector) < 0 ? -1 : 1);
  }
  const axis = unit(sum);
  const caps = stack(shell, faces, axis);
  const [start, end] = levelsOf(sheet, axis, 0, sheet.count);
  const atStart = caps[0].low < start + 0.01 * size;
  const atEnd = caps[caps.length - 1].high > end - 0.01 * size;
  const isUpper = (cap: Cap): boolean =>
    atStart === atEnd ? cap.low + cap.high > start + end : atEnd;
  const lower = caps.filter((cap) => !isUpper(cap)).reverse();
  return [
    { outward: axis, caps: caps.filter(isUpper) },
    {
      outward: scale(axis, -1),
      caps: lower.map((cap) => ({ ...cap, low: -cap.high, high: -cap.low })),
    },
  ].filter((one) => one.caps.length > 0);
}

function facingEnd(shell: Shell, outward: Vector, rays: Rays): End {
  const { sheet, used, slack } = shell;
  const faces = indicesWhere(
    sheet.count,
    (face) =>
      used[face] === 1 &&
      Math.abs(along(sheet.vectors, face, outward)) > FACING * sheet.areas[face],
  );
  // The file's normals may point either way, but only a cap has more of the surface behind it.
  const heading = rays.inPlane(addScaled(outward, rays.direction(0), 0.003));
  const isBacked = (face: number): boolean => {
    let backed = false;
    rays.cross(
      vectorAt(sheet.centres, face),
      heading,
      (_, distance) => (backed ||= distance < -slack),
    );
    return backed;
  };
  const [start, end] = levelsOf(sheet, outward, 0, sheet.count);
  const caps = stack(shell, faces, outward).filter(
    (cap) =>
      (cap.high > end - slack && cap.low > start + slack) ||
      sampleByArea(sheet, Uint32Array.from(cap.faces), 5).filter(isBacked).length > 2,
  );
  if (caps.length > 0 && norm(outward) > 0) return { outward, caps };
  throw new SettingError(
    'capDirection',
    'No panels face this way. Give the direction in which the wake leaves the surface.',
  );
}

/** Sorts faces into the layers that they form along an axis. */
function stack({ sheet, size }: Shell, faces: Uint32Array, axis: Vector): Cap[] {
  const sorted = Array.from(faces, (face) => ({ face, levels: levelsOf(sheet, axis, face) })).sort(
    (a, b) => a.levels[0] - b.levels[0],
  );
  const caps: Cap[] = [];
  for (const { face, levels } of sorted) {
    const last = caps.at(-1);
    if (last && levels[0] <= last.high + 1e-4 * size) {
      last.faces.push(face);
      last.high = Math.max(last.high, levels[1]);
    } else caps.push({ faces: [face], low: levels[0], high: levels[1] });
  }
  return caps;
}
