import { enclosureMesh } from '../../src/core/acoustics/exact/enclosure';
import type { Panels } from '../../src/core/acoustics/panels';
import { buildSurface, stationsFor, SURFACE, SYMMETRY } from '../../src/core/acoustics/surface';
import type { Surface } from '../../src/core/acoustics/surface';
import type { StationOptions } from '../../src/core/acoustics/surface/stations';
import type { Settings } from '../../src/core/analysis/parameter';
import { NO_SOURCE } from '../../src/core/analysis/whole-calculation';
import { measurePoints } from '../../src/core/geometry/measure';
import { addScaled, dot, norm, subtract, vectorAt } from '../../src/core/geometry/vector';
import type { Vector } from '../../src/core/geometry/vector';
import { Shape } from '../../src/core/model/mesh';
import type { Mesh } from '../../src/core/model/mesh';
import type { Points } from '../../src/core/model/points';
import { tabulate } from './calculate';
import { buildMesh, cell } from './meshes';

/** The corners of a face, or the ends of a line. */
export type Facet = Vector[];

/** Facets that share no nodes, in a part for each key. */
export function meshOf(parts: Facet[] | Record<string, Facet[]>): Mesh {
  const named = Object.entries(Array.isArray(parts) ? { all: parts } : parts);
  const facets = named.flatMap(([, some]) => some);
  let [node, first] = [0, 0];
  const cells = facets.map((facet) =>
    cell(facet.length === 2 ? Shape.line : Shape.polygon, ...facet.map(() => node++)),
  );
  return {
    ...buildMesh(facets.flat(), cells),
    parts: named.map(([name, { length }]) => ({
      name,
      firstCell: (first += length) - length,
      cells: length,
    })),
  };
}

/** From -1 to 1, facing outward, with the sides in the order -x, +x, -y, +y, -z, +z. */
export const cubeMesh = (panels: number, width = 2) =>
  enclosureMesh({ dimensions: 3, closed: [0, 1, 2], gap: 2, width, panels });

export function cube(panels: number, width = 2): Facet[] {
  const { nodes, connectivity } = cubeMesh(panels, width);
  return tabulate(6 * panels ** 2, (face) => 4 * face).map((at) =>
    [...connectivity.subarray(at, at + 4)].map((node) => vectorAt(nodes, node)),
  );
}

export const moved = (facets: Facet[], move: (corner: Vector) => Vector) =>
  facets.map((facet) => facet.map(move));

export const reversed = (facets: Facet[]) => facets.map((facet) => [...facet].reverse());

export const middle = (facet: Facet) =>
  facet.reduce((sum, corner) => addScaled(sum, corner, 1 / facet.length), [0, 0, 0]);

/** A regular polygon of radius 1 round z: lines, or faces between the given levels. */
export function ring(sides: number, levels?: number[]): Facet[] {
  const at = (side: number, z: number): Vector => {
    const angle = (2 * Math.PI * side) / sides;
    return [Math.cos(angle), Math.sin(angle), z];
  };
  return tabulate(sides, (side) => side).flatMap((side): Facet[] =>
    levels
      ? levels
          .slice(1)
          .map((top, row) => [
            at(side, levels[row]),
            at(side + 1, levels[row]),
            at(side + 1, top),
            at(side, top),
          ])
      : [[at(side, 3), at(side + 1, 3)]],
  );
}

function valuesOf(settings: Settings, points?: Points) {
  const dataset = points ? { ...NO_SOURCE, points } : NO_SOURCE;
  const entries = Object.entries({ ...SURFACE, ...SYMMETRY }).map(([key, parameter]) => [
    key,
    parameter.parse(settings[key] ?? parameter.fallback, dataset),
  ]);
  return Object.fromEntries(entries) as Parameters<typeof buildSurface>[1];
}

export function survey(given: Mesh | Points | Mesh[], settings: Settings = {}) {
  const sources = [given].flat().map((one, index) => {
    const points: Points = 'nodes' in one ? { mesh: one, location: 'cell' } : one;
    return { name: `set ${index}`, points, geometry: measurePoints(points) };
  });
  const values = valuesOf(settings, sources[0].points);
  const surface = buildSurface(sources, values);
  return {
    ...surface,
    said: Object.fromEntries(surface.facts.map(({ label, text }) => [label, text])),
    warned: surface.warnings.join('\n'),
    stations: (observers: Vector[], mach: Vector = [0, 0, 0], options?: StationOptions) =>
      stationsFor(
        surface,
        { positions: Float64Array.from(observers.flat()), names: [...'ABCDEF'] },
        values,
        mach,
        options,
      ),
  };
}

/** ∑ f(y, n) dS. */
export function integrate(panels: Panels[], f: (centre: Vector, normal: Vector) => number): number {
  let sum = 0;
  for (const { centres, normals, areas } of panels) {
    areas.forEach((area, at) => (sum += area * f(vectorAt(centres, at), vectorAt(normals, at))));
  }
  return sum;
}

/** By Gauss's theorem, from a place that no side passes through. */
export const volumeOf = ({ panels, dimensions }: Pick<Surface, 'panels' | 'dimensions'>) =>
  integrate(panels, (centre, normal) => dot(subtract(centre, [0.1, 0.2, 0]), normal)) / dimensions;

/** The area of the panels that face towards a point. */
export const areaFacing = ({ panels }: Surface, point: Vector) =>
  integrate(panels, (centre, normal) =>
    Number(norm(normal) > 0 && dot(subtract(point, centre), normal) > 0),
  );
