import type { Fact } from '../../analysis/calculation';
import type { ValuesOf } from '../../analysis/parameter';
import type { Vector } from '../../geometry/vector';
import type { Dataset } from '../../model/dataset';
import { placeObservers } from '../observers';
import type { Observers, OBSERVERS } from '../observers';
import type { Medium, Panels, Station } from '../panels';
import { buildSurface, resolution, stationsFor } from '../surface';
import type { PanelLayout, SURFACE, SYMMETRY } from '../surface';
import { delaysOf } from './delays';
import type { Delays } from './delays';

interface SurveyRequest {
  sources: Pick<Dataset, 'name' | 'points' | 'geometry'>[];
  values: ValuesOf<typeof SURFACE & typeof SYMMETRY & typeof OBSERVERS>;
  medium: Medium;
  /** The highest frequency that the record may hold, in Hz. */
  highest: number;
}

export interface FarFieldSurvey {
  /** One for each source. */
  panels: Panels[];
  layouts: PanelLayout[];
  /** Of the first source's points, with each cell that is cut measured by its panels. */
  sizes: Float64Array;
  dimensions: 2 | 3;
  /** Its direction, in 2D. */
  span: Vector | null;
  observers: Observers;
  stations: Station[];
  delays: Delays;
  facts: Fact[];
  warnings: string[];
}

/** All that can be checked without the values: the surfaces, and the observers against them. */
export async function surveyFarField(request: SurveyRequest): Promise<FarFieldSurvey> {
  const { sources, values, medium, highest } = request;
  const surface = buildSurface(sources, values);
  const { panels, layouts, dimensions, centre, size, span } = surface;
  const observers = placeObservers(values, { centre, size, axis: span ?? undefined });
  const { points, positions } = observers;
  const warnings: string[] = [];
  // A sphere or a plane may well cut the body, while a listed observer inside it is a mistake.
  const options = { leaveOut: Boolean(points.mesh), warn: (text: string) => warnings.push(text) };
  const names = points.mesh ? undefined : points.names;
  const stations = stationsFor(surface, { positions, names }, values, medium.mach, options);
  const findings = [
    surface,
    resolution(surface, medium, highest),
    { facts: observers.facts, warnings },
  ];
  return {
    panels,
    layouts,
    sizes: surface.sizes[0],
    dimensions,
    span,
    observers,
    stations,
    delays: delaysOf(panels, stations, medium),
    facts: findings.flatMap(({ facts }) => facts),
    warnings: findings.flatMap((found) => found.warnings),
  };
}
