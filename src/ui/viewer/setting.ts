// A source and its far-off observers in one picture.

import { boundsOf, diagonalOf } from '../../core/geometry/bounds';
import type { WholeSurface } from '../../core/geometry/drawable';
import { widthAlong } from '../../core/geometry/extent';
import { distance, vectorAt } from '../../core/geometry/vector';
import { parentOf } from '../../core/project/tree';
import type { Overlay } from '../../viz/scene';
import type { Entry } from '../state/entry.svelte';
import { isObserved } from '../state/observers';
import { workspace } from '../state/workspace.svelte';

/** What the camera opens on. */
export type Framed = Pick<WholeSurface, 'origin' | 'box' | 'stance'>;

/** As a share of the nearest observer's distance: the size at which a source's shape can be read. */
const SOURCE_SHARE = 0.9;
/** Thickness over width. */
const FLAT = 0.03;
const MOST_EDGES = 1000;

/** The entry whose surface made the sound that these observers hear. */
export function sourceOf({ id, dataset }: Entry): Entry | undefined {
  const parent = isObserved(dataset) ? parentOf(workspace.session.project, id) : undefined;
  return parent && workspace.entryOf(parent.id);
}

/** Takes in some positions, and a surface if there is one. A flat one stays face on if they lie in it. */
export function framedWith(surface: Framed | null, positions: Float64Array): Framed {
  const origin = surface?.origin ?? vectorAt(positions, 0);
  const ends = surface ? [surface.box.min, surface.box.max] : [];
  const corners = ends.flatMap(([x]) =>
    ends.flatMap(([, y]) => ends.flatMap(([, , z]) => [x, y, z])),
  );
  const subject = new Float32Array(positions.length + corners.length);
  positions.forEach((coordinate, at) => (subject[at] = coordinate - origin[at % 3]));
  subject.set(corners, positions.length);
  const box = boundsOf(subject);
  const { flat = false, normal = [0, 0, 1] } = surface?.stance ?? {};
  const isFlat = flat && widthAlong(subject, normal) < FLAT * diagonalOf(box);
  return {
    origin,
    box,
    stance: { flat: isFlat, normal: flat && !isFlat ? [0, 0, 1] : normal, subject },
  };
}

/** Moves observers in towards a source, which is to enlarge it by a round factor. */
export function drawnIn(
  { origin, box }: Framed,
  positions: Float64Array,
): { positions: Float64Array; factor: number } {
  let nearest = Infinity;
  for (let at = 0; at < positions.length / 3; at++)
    nearest = Math.min(nearest, distance(vectorAt(positions, at), origin));
  const most = (SOURCE_SHARE * nearest) / diagonalOf(box);
  if (!(most >= 2 && most < Infinity)) return { positions, factor: 1 };
  const decade = 10 ** Math.floor(Math.log10(most));
  const factor = decade * ([5, 2].find((step) => step * decade <= most) ?? 1);
  return {
    positions: positions.map((x, at) => origin[at % 3] + (x - origin[at % 3]) / factor),
    factor,
  };
}

/** Some of a source's edges. Unlike its faces, they show through a sphere of observers. */
export function outlineOf({ origin, positions, edges }: WholeSurface): Omit<Overlay, 'colour'> {
  const stride = Math.ceil(edges.length / 2 / MOST_EDGES);
  const ends = edges.filter((_, end) => (end >> 1) % stride === 0);
  const segments = new Float64Array(3 * ends.length).map(
    (_, at) => origin[at % 3] + positions[3 * ends[Math.floor(at / 3)] + (at % 3)],
  );
  return { segments, points: new Float64Array(), missing: new Float64Array() };
}
