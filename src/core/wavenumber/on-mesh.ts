// Lays a line or patch on a surface or in a volume, and interpolates onto it.

import {
  addScaled,
  between,
  cross,
  distance,
  dot,
  scale,
  subtract,
  vectorAt,
} from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { formatNumber } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Pair } from '../model/waves';
import { planeNormal } from '../sampling/checks';
import { latticePositions } from '../sampling/lattice';
import { pointNormals } from '../sampling/sides';
import { WeightsBuilder } from '../sampling/weights';
import { footprintOf, pairOf, quantile, resolutionOf } from './grid';
import type { Footprint, Grid, Layout } from './grid';
import { axesAlong } from './ground';
import type { Axes, Ground } from './ground';
import { kriging } from './kriging';
import { divide, gapWarnings } from './placement';
import type { Laid, Placement } from './placement';
import { meshSpacings, spacingsUnder, suggestLayout } from './suggest';

/** Where a surface stretches distances by more than this, speeds are noticeably wrong. */
const MOST_STRETCH = 1.02;
/** Points along a side, unless more are asked for. */
const USUAL_MOST = { line: 4096, patch: 256 };

export function layOnMesh(ground: Ground, placement: Placement): Laid {
  const layout =
    placement.found ?? givenLayout(ground, placement) ?? chosenLayout(ground, placement);
  const { origin, axes, counts, spacings } = layout;
  const edges = pairOf((axis) => scale(axes[axis], (counts[axis] - 1) * spacings[axis]));
  const positions = latticePositions({ origin, edges, counts });
  const locations = Array.from({ length: counts[0] * counts[1] }, (_, point) => {
    const location = ground.find(vectorAt(positions, point), axes);
    if (location) positions.set(location.position, 3 * point);
    return location;
  });
  const missing = locations.filter((location) => !location).length;
  const warnings = [
    ...gapWarnings(missing, locations.length, 'lie in a hole or beyond the edge of the mesh'),
    ...bendWarnings(positions, layout),
  ];

  function footprint(): Footprint {
    const builder = new WeightsBuilder();
    const termsAt = kriging(ground, axes);
    for (const location of locations) {
      for (const term of location ? termsAt(location) : []) builder.add(...term);
      builder.endRow();
    }
    return footprintOf(builder.finish(), (point) => {
      const offset = subtract(vectorAt(ground.source.geometry.positions, point), origin);
      return pairOf((axis) => dot(offset, axes[axis]));
    });
  }

  const under = spacingsUnder(ground, layout);
  const sourceSpacings = pairOf((axis) => quantile(under[axis], 0.75) ?? NaN);
  const resolution = resolutionOf(under, layout);
  return {
    array: { origin, counts, spacings, axes, positions, sourceSpacings, ...resolution, warnings },
    footprint,
  };
}

function givenLayout(ground: Ground, placement: Placement): Layout | null {
  const { ends, corners } = placement;
  const [origin, end] = ends ?? corners ?? [];
  if (!origin || !end) return null;
  const along = subtract(end, origin);
  const normal = corners ? planeNormal(corners) : normalUnder(ground, origin, end);
  const axes: Axes = axesAlong(along, normal);
  const width = corners ? dot(subtract(corners[2], end), cross(normal, axes[0])) : 0;
  const lengths: Pair = [distance(origin, end), width];

  const counts: Pair = corners ? [16, 16] : [64, 1];
  const trial = { origin, axes, counts, spacings: pairOf((axis) => lengths[axis] / counts[axis]) };
  const fine = meshSpacings(ground, trial, 0.25);
  if (!(fine[0] > 0)) throw ground.missedBy(corners ? 'The patch' : 'The line', 'Move it there.');
  const most = USUAL_MOST[corners ? 'patch' : 'line'];
  const usual = pairOf((axis) => Math.max(fine[axis], lengths[axis] / (most - 1)));
  return { origin, axes, ...divide(lengths, usual, placement) };
}

/** The mean of the surface's normals near some places on a line. A volume needs none. */
function normalUnder(ground: Ground, from: Vector, to: Vector): Vector {
  if (ground.dimension === 3) return [0, 0, 1];
  const normals = pointNormals(ground.source.points);
  const sum = [0.5, 0.2, 0.8]
    .map((share) => vectorAt(normals, ground.nearestPoint(between(from, to, share))))
    .reduce((total, normal) => addScaled(total, normal, dot(total, normal) < 0 ? -1 : 1));
  return scale(sum, 1 / Math.hypot(...sum));
}

function chosenLayout(ground: Ground, placement: Placement): Layout {
  const { shape, stream, through } = placement;
  const triesPatch = shape === 'patch' || (shape === null && ground.dimension === 2);
  const layout =
    (triesPatch ? suggestLayout(ground, true, stream, through) : null) ??
    (shape === 'patch' ? null : suggestLayout(ground, false, stream, through));
  if (!layout) {
    throw new InputError(
      `No flat stretch of the mesh is large enough for a ${shape ?? 'line'}. Give its ends or corners; or, to follow a curve, calculate the signals on a profile and start from those.`,
    );
  }
  const lengths = pairOf((axis) => (layout.counts[axis] - 1) * layout.spacings[axis]);
  return { ...layout, ...divide(lengths, layout.spacings, placement) };
}

function bendWarnings(positions: Float64Array, { counts, spacings }: Grid): string[] {
  const stretches = [1, counts[0]].map((stride, axis) => {
    let [length, steps] = [0, 0];
    for (let point = 0; point + stride < positions.length / 3; point++) {
      if (axis === 0 && (point + 1) % counts[0] === 0) continue;
      length += distance(vectorAt(positions, point), vectorAt(positions, point + stride));
      steps++;
    }
    return length / (steps * spacings[axis]) || 1;
  });
  const stretch = Math.max(...stretches);
  if (stretch <= MOST_STRETCH) return [];
  return [
    `The surface is not flat here: distances over it are ${formatNumber(100 * (stretch - 1), 2)}% longer than those that the wavenumbers go by.`,
  ];
}
