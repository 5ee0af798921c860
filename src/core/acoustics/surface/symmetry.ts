import { SettingError } from '../../analysis/parameter';
import type { Parameter, ValuesOf } from '../../analysis/parameter';
import { addScaled, dot, norm, unit } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { formatCount } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import { parseNumber, parseNumbers } from '../../model/typed-text';
import type { Findings } from './findings';
import { along, levelsOf } from './sheet';
import type { Sheet } from './sheet';
import { SQUARE } from './span';

/** The points whose position along a unit normal is `level`. */
export interface Plane {
  normal: Vector;
  level: number;
}

export interface Mirror extends Plane {
  /** As it was typed. */
  name: string;
  /** 1 if rigid, and -1 for pressure release. */
  sign: number;
}

function parseMirror(text: string): Mirror {
  const [name, kind] = text.split(/ (soft|rigid)$/);
  const sign = kind === 'soft' ? -1 : 1;
  const square = /^([xyz])\s*=\s*(\S+)$/.exec(name);
  if (square) {
    const normal = [...'xyz'].map((axis) => Number(axis === square[1])) as Vector;
    return { name, sign, normal, level: parseNumber(square[2]) };
  }
  const general = /^point\b(.+?),?\s*normal\b(.+)$/.exec(name);
  if (!general) {
    throw new InputError(
      `"${text}" is not a plane. Write y=0, or z=0.1 soft, or point 0,0,0 normal 0,1,1.`,
    );
  }
  const [point, given] = general.slice(1).map((numbers) => parseNumbers(numbers, 3) as Vector);
  if (norm(given) === 0) throw new InputError(`The normal of "${name}" has no direction.`);
  return { name, sign, normal: unit(given), level: dot(point, unit(given)) };
}

function parseMirrors(text: string): Mirror[] {
  const items = text.toLowerCase().split(/;|,(?=\s*(?:[xyz]\s*=|point))/);
  const mirrors = items
    .map((item) => item.trim().replace(/\s+/g, ' '))
    .filter(Boolean)
    .map(parseMirror);
  mirrors.forEach(({ name, normal }, index) => {
    const other = mirrors.slice(0, index).find((one) => Math.abs(dot(one.normal, normal)) > SQUARE);
    if (other) throw new InputError(`The planes ${other.name} and ${name} must be perpendicular.`);
  });
  return mirrors;
}

const symmetry: Parameter<Mirror[]> = {
  label: 'Symmetry planes',
  unit: 'm',
  help: 'Planes that mirror the surface, such as the ground: y=0, z=0.1 soft, point 0,0,0 normal 0,1,1. They are rigid, or if soft release the pressure.',
  fallback: '',
  unset: 'none',
  control: { kind: 'text' },
  parse: parseMirrors,
};

export const SYMMETRY = { symmetry };

export type SymmetryValues = ValuesOf<typeof SYMMETRY>;

function reflect(point: Vector, { normal, level }: Plane): Vector {
  return addScaled(point, normal, 2 * (level - dot(point, normal)));
}

export function projectOnto(point: Vector, { normal, level }: Plane): Vector {
  return addScaled(point, normal, level - dot(point, normal));
}

/** A point and its images in every combination of the planes. */
export function imagesOf(
  position: Vector,
  mirrors: Mirror[],
): { position: Vector; sign: number }[] {
  return mirrors.reduce(
    (images, mirror) => [
      ...images,
      ...images.map((image) => ({
        position: reflect(image.position, mirror),
        sign: image.sign * mirror.sign,
      })),
    ],
    [{ position, sign: 1 }],
  );
}

/** Takes the faces in a plane out of `used`, and returns the planes that the rest reach. */
export function applyMirrors(
  { sheet, span, slack }: { sheet: Sheet; span: Vector | null; slack: number },
  used: Uint8Array,
  mirrors: Mirror[],
  found: Findings,
): Mirror[] {
  let dropped = 0;
  const reached = mirrors.filter(({ name, normal, level }) => {
    if (span && Math.abs(dot(span, normal)) > SQUARE) {
      throw new SettingError(
        'symmetry',
        `In 2D a plane must lie along the span, and ${name} does not. Remove it, or use 3 dimensions.`,
      );
    }
    let [above, below, touches] = [false, false, false];
    for (let face = 0; face < sheet.count; face++) {
      if (!used[face]) continue;
      const [low, high] = levelsOf(sheet, normal, face);
      if (low >= level - slack && high <= level + slack) {
        used[face] = 0;
        dropped++;
        continue;
      }
      touches ||= low <= level + slack && high >= level - slack;
      if (along(sheet.centres, face, normal) > level) above = true;
      else below = true;
    }
    if (above && below) {
      throw new SettingError(
        'symmetry',
        `The surface lies on both sides of ${name}, so its image would count it twice. Move or remove the plane, or choose the parts on one side.`,
      );
    }
    return touches;
  });
  if (mirrors.length > 0) {
    const names = mirrors.map(({ name, sign }) => `${name} ${sign > 0 ? 'rigid' : 'soft'}`);
    const left = dropped > 0 ? `; ${formatCount(dropped, 'panel')} in a plane left out` : '';
    found.facts.push({ label: 'Symmetry', text: names.join(', ') + left });
  }
  return reached;
}
