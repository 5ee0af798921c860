import { SettingError } from '../../analysis/parameter';
import { boxAround } from '../../geometry/bounds';
import { AXES, distance, dot, norm, subtract, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { formatCount } from '../../model/format-number';
import type { Station } from '../panels';
import type { Surface } from './build';
import { directionName } from './findings';
import { Rays } from './rays';
import { along } from './sheet';
import { SQUARE } from './span';
import { imagesOf, projectOnto } from './symmetry';
import type { SymmetryValues } from './symmetry';

export interface StationOptions {
  /** Observers inside or on the surface get no station, and are not refused. */
  leaveOut?: boolean;
  warn?(warning: string): void;
}

type Place = 'clear' | 'near' | 'inside';

/** Within this share of a panel's width, an observer is on it. */
const ON = 0.01;

/** Behind an open sheet the winding number comes up to a half. */
const INSIDE = 0.6;

const MOST_NAMES = 5;

export function stationsFor(
  surface: Surface,
  { positions, names }: { positions: Float64Array; names?: string[] },
  { symmetry }: SymmetryValues,
  mach: Vector,
  { leaveOut, warn }: StationOptions = {},
): Station[] {
  const { span } = surface;
  const crossesStream = (normal: Vector): boolean =>
    Math.abs(dot(normal, mach)) > SQUARE * norm(mach);
  if (span && crossesStream(span)) {
    throw new SettingError(
      'mach',
      `In 2D the stream must lie across the span, which is along ${directionName(span)}.`,
    );
  }
  const crossed = symmetry.find(({ normal }) => crossesStream(normal));
  if (crossed) {
    throw new SettingError(
      'symmetry',
      `The stream passes through ${crossed.name}. It must run along a symmetry plane.`,
    );
  }

  const placeOf = placeFinder(surface);
  const stations: Station[] = [];
  const [inside, near]: number[][] = [[], []];
  for (let observer = 0; observer < positions.length / 3; observer++) {
    const given = vectorAt(positions, observer);
    const images = imagesOf(
      span ? projectOnto(given, { normal: span, level: 0 }) : given,
      symmetry,
    );
    const places = images.map(({ position }) => placeOf(position));
    if (places.includes('inside')) inside.push(observer);
    else {
      if (places.includes('near')) near.push(observer);
      stations.push(...images.map((image) => ({ observer, ...image })));
    }
  }

  function listed(observers: number[]): string {
    const first = observers
      .slice(0, MOST_NAMES)
      .map((index) => names?.[index] ?? `number ${index}`);
    const more = observers.length > MOST_NAMES ? ' and more' : '';
    return `${formatCount(observers.length, 'observer')} (${first.join(', ')}${more}) ${observers.length > 1 ? 'lie' : 'lies'}`;
  }
  if (inside.length > 0) {
    const fault = `${listed(inside)} inside the surface or on it, where the integral does not give the sound.`;
    if (!leaveOut || stations.length === 0) {
      throw new SettingError(
        'observers',
        `${fault} Place observers outside it; their positions are in metres.`,
      );
    }
    warn?.(`${fault} No values are given there.`);
  }
  if (near.length > 0) {
    warn?.(
      `${listed(near)} nearer to the surface than a panel is wide, where the levels are unreliable.`,
    );
  }
  return stations;
}

function placeFinder({ shell, senses }: Surface): (point: Vector) => Place {
  const { sheet, widths, box, span, slack } = shell;
  const rays = new Rays(shell);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const inReach = (point: Vector, reach: number): boolean =>
    AXES.every(
      (axis) => point[axis] >= box.min[axis] - reach && point[axis] <= box.max[axis] + reach,
    );

  return (point) => {
    if (!inReach(point, widest)) return 'clear';
    let place: Place = 'clear';
    rays.inBox(boxAround(point, widest), (face) => {
      const centre = vectorAt(sheet.centres, face);
      const seen = span ? projectOnto(centre, { normal: span, level: 0 }) : centre;
      if (distance(seen, point) < widths[face]) place = 'near';
    });
    rays.inBox(boxAround(point, slack), (face) => {
      const height = along(sheet.vectors, face, subtract(point, vectorAt(sheet.centres, face)));
      if (Math.abs(height) <= ON * widths[face] * sheet.areas[face]) place = 'inside';
    });
    return inReach(point, slack) && rays.winding(point, senses) > INSIDE ? 'inside' : place;
  };
}
