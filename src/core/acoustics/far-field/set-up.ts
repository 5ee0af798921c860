// What the far field and its map have in common: the surfaces in SI, checked against the observers.

import { FRAME_RANGE } from '../../analysis/frame-range';
import type { ValuesOf } from '../../analysis/parameter';
import { datasets } from '../../analysis/parameters/kinds';
import type { Sources } from '../../analysis/whole-calculation';
import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import type { Note } from '../../model/note';
import { nyquist } from '../../signal/bands';
import { pointSourceOf } from '../exact/test-source';
import type { OBSERVERS } from '../observers';
import type { Medium, Panels } from '../panels';
import { SURFACE, SYMMETRY } from '../surface';
import type { PanelLayout } from '../surface';
import type { SurfaceFlow } from '../surface-flow';
import { commonFrames } from './common-frames';
import { FLOW, FLUID, INPUT } from './flow-parameters';
import { requireComponents } from './flow-variables';
import { readFlows, unitTimeOf } from './read-flow';
import type { FarFieldSurvey } from './survey-task';

export function objectToSurface({ points, bands, variables }: Dataset): string | undefined {
  if (!points.mesh || variables.length === 0)
    return 'The far field needs values on a surface mesh.';
  return bands ? 'The far field needs the history of the flow, not its bands.' : undefined;
}

const FURTHER = {
  with: datasets(
    {
      label: 'Further surfaces',
      help: 'Other datasets that make one surface with this one, sampled at the same times.',
    },
    'none',
    { suits: (dataset) => !objectToSurface(dataset) },
  ),
};

export const FLOW_GROUP = { title: 'Flow', parameters: { ...FLUID, ...FLOW } };

export const RARE_GROUPS = [
  {
    title: 'Surface and symmetry',
    parameters: { ...FURTHER, ...SURFACE, ...SYMMETRY },
    rare: true,
  },
  { title: 'Variables and units', parameters: INPUT, rare: true },
  { title: 'Frames', parameters: FRAME_RANGE, rare: true },
] as const;

type Values = ValuesOf<
  typeof FLUID &
    typeof FLOW &
    typeof SURFACE &
    typeof SYMMETRY &
    typeof INPUT &
    typeof FRAME_RANGE &
    typeof OBSERVERS
>;

export interface SetUp extends Omit<FarFieldSurvey, 'panels' | 'layouts'> {
  surfaces: { dataset: Dataset; flow: SurfaceFlow; panels: Panels; layout: PanelLayout }[];
  medium: Medium;
  notes: Note[];
}

export async function setUp(
  job: Job,
  values: Values,
  { source, others }: Sources,
  isMoved = false,
): Promise<SetUp> {
  const timeStep = values.timeStep && values.timeStep / unitTimeOf(values);
  const flows = await readFlows(
    job,
    commonFrames([source, ...others], { ...values, timeStep }),
    values,
    isMoved,
  );
  const { medium, notes } = flows;
  const { step } = flows.surfaces[0].dataset.time;
  const { panels, layouts, ...survey } = await job.run('surveyFarField', {
    sources: flows.surfaces.map(({ dataset: { name, points, geometry } }) => ({
      name,
      points,
      geometry,
    })),
    values,
    medium,
    highest: pointSourceOf(source)?.tone ?? (step === null ? Infinity : nyquist(step)),
  });
  for (const chosen of flows.chosen) requireComponents(chosen, survey.span);
  return {
    ...survey,
    surfaces: flows.surfaces.map((surface, at) => ({
      ...surface,
      panels: panels[at],
      layout: layouts[at],
    })),
    medium,
    notes,
    facts: [...survey.facts, ...flows.facts],
    warnings: [...flows.warnings, ...survey.warnings],
  };
}
