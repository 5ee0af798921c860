// Gives surfaces in SI, with the ambient state, and says what had to be assumed for that.

import type { Fact } from '../../analysis/calculation';
import { SettingError } from '../../analysis/parameter';
import type { ValuesOf } from '../../analysis/parameter';
import { averagingWeights } from '../../geometry/measure';
import { distance, scale } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { scaleLengths } from '../../import/adjust';
import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { formatNumber } from '../../model/format-number';
import type { Note } from '../../model/note';
import { ABSOLUTE_PRESSURE, PASCAL } from '../../model/pressure';
import { applyDensity, densityNote } from '../../model/scalar';
import type { Matrix } from '../../store/matrix';
import { STANDARD_AIR } from '../medium';
import type { Medium } from '../panels';
import type { Scaled, SurfaceFlow } from '../surface-flow';
import type { FLOW, FLUID, INPUT } from './flow-parameters';
import { flowVariables, solidNote } from './flow-variables';
import type { FlowVariables } from './flow-variables';
import { isMomentum } from './velocity-names';

type Values = ValuesOf<typeof FLOW & typeof FLUID & typeof INPUT>;

interface Flows {
  surfaces: { dataset: Dataset; flow: SurfaceFlow }[];
  /** For each surface. */
  chosen: FlowVariables[];
  medium: Medium;
  facts: Fact[];
  warnings: string[];
  notes: Note[];
}

/** A mean velocity on the surface that is this far from the stream, in Mach, is worth a word. */
const DOUBTFUL_MACH = 0.05;

/** Of ρc², where a gas has 0.7: no subsonic flow lifts a surface's mean so far above the ambient. */
const MOST_GAUGE = 0.1;

/** In kg/m³, on Mars. A density far below it is a fluctuation. */
const THINNEST_GAS = 0.02;

function isPlainWall({ motion, origin, suggested }: Dataset): boolean {
  return !motion && !origin && !suggested;
}

/** `isMoved` says that the settings state a motion. */
export async function readFlows(
  job: Job,
  datasets: Dataset[],
  values: Values,
  isMoved: boolean,
): Promise<Flows> {
  const { mach, soundSpeed } = values;
  const chosen = datasets.map((dataset) => flowVariables(dataset, values));
  const surfaces = datasets.map((dataset, at) => inSI(dataset, chosen[at], values));
  const [{ dataset, flow }] = surfaces;
  const mean = (scaled: Scaled): Promise<number> => meanOf(job, dataset, scaled);
  const { references } = dataset;

  const meanDensity = flow.density && (await mean(flow.density));
  const known = values.ambientDensity ?? values.density ?? meanDensity ?? references?.density;
  const density = known ?? STANDARD_AIR.density;
  const leastDensity = (values.ambientDensity ?? values.density ?? THINNEST_GAS) / 4;
  if (meanDensity !== undefined && !(meanDensity > leastDensity))
    throw new SettingError(
      'densityVariable',
      `${chosen[0].density?.name} is near zero, so it is not a total density. Choose another, or leave it unread. If the gas is that thin, give the ambient density.`,
    );
  const pressures = await Promise.all(
    surfaces.map((own) => meanOf(job, own.dataset, own.flow.pressure)),
  );
  const isAbsolute = pressures[0] > ABSOLUTE_PRESSURE;
  const mostGauge = Math.min(ABSOLUTE_PRESSURE, MOST_GAUGE * density * soundSpeed ** 2);
  const level = pressures.find((pressure) => pressure > mostGauge) ?? 0;
  const ambient = values.ambientPressure ?? ((isAbsolute && references?.pressure) || level);
  surfaces.forEach((own, at) => {
    // One export may be gauge where another is absolute.
    const isGauge = level > 0 && pressures[at] < level / 4;
    own.flow.pressure.offset = isGauge ? 0 : -ambient;
  });

  const warnings = [];
  if (isAbsolute && flow.pressure.scale === values.density)
    warnings.push(
      `The pressure looks absolute, and yet is multiplied by a density. If it is in Pa, give the ambient density instead.`,
    );
  const stream = scale(mach, soundSpeed);
  const means = flow.velocity && !dataset.motion && (await Promise.all(flow.velocity.map(mean)));
  const velocity = means && scale(means as Vector, flow.isMomentum ? 1 / density : 1);
  const spell = (vector: Vector): string =>
    `${vector.map((part) => formatNumber(Math.round(10 * part) / 10)).join(', ')} m/s`;
  const isAtRest = mach.every((part) => part === 0);
  const speed = references?.speed ?? 0;
  if (velocity && distance(velocity, stream) > (isAtRest ? 1 : 3) * DOUBTFUL_MACH * soundSpeed)
    warnings.push(
      `The fluid on the surface moves at ${spell(velocity)} on average, and the stream is set to ${spell(stream)}. Check the Mach number.`,
    );
  else if (isAtRest && speed > DOUBTFUL_MACH * soundSpeed)
    warnings.push(
      `The air is taken as still, although the reference speed is ${formatNumber(speed)} m/s. For that stream, give Mach ${formatNumber(speed / soundSpeed, 3)}.`,
    );
  // A fixed wall from a solver nearly always stands in a stream, which its pressure cannot reveal.
  else if (isAtRest && !flow.velocity && !isMoved && isPlainWall(dataset))
    warnings.push('The air is taken as still. For a body in a stream, give its Mach number.');

  const notes = chosen.flatMap((own, at) => [
    ...(values.inputUnits === 'si' && !isAbsolute ? densityNote(own.pressure, values.density) : []),
    ...solidNote(datasets[at], own, values),
  ]);
  // The sound of a fixed wall is the same in any fluid.
  const displaces = isMoved || surfaces.some((own) => own.flow.velocity ?? own.dataset.motion);
  if (known === undefined && displaces)
    notes.push({
      kind: 'assumed',
      text: `The fluid is taken as air of ${density} kg/m³, and the levels depend on that. Give the ambient density if it is another.`,
    });

  return {
    surfaces,
    chosen,
    medium: { mach, soundSpeed, density },
    facts: [
      { label: 'Data', text: [...new Set(chosen.map(describe))].join('; ') },
      {
        label: 'Fluid',
        text: `${formatNumber(soundSpeed, 5)} m/s, ${formatNumber(density, 5)} kg/m³, ${formatNumber(ambient, 6)} Pa`,
      },
    ],
    warnings,
    notes,
  };
}

/** The seconds that a time of 1 in the data stands for. */
export function unitTimeOf({ inputUnits, unitLength, unitSpeed, soundSpeed }: Values): number {
  return inputUnits === 'si' ? 1 : unitLength / (unitSpeed ?? soundSpeed);
}

function describe({ pressure, velocity, density }: FlowVariables): string {
  const names = [pressure, ...(density ? [density] : []), ...(velocity ?? [])].map(
    ({ name }) => name,
  );
  return `${velocity ? 'permeable' : 'solid'}, from ${names.join(', ')}`;
}

function inSI(
  given: Dataset,
  { pressure, velocity, lacking, density }: FlowVariables,
  values: Values,
): Flows['surfaces'][number] {
  const isScaled = values.inputUnits !== 'si';
  const unitSpeed = isScaled ? (values.unitSpeed ?? values.soundSpeed) : 1;
  const unitDensity = isScaled
    ? (values.unitDensity ?? values.ambientDensity ?? STANDARD_AIR.density)
    : 1;
  const kinematic = applyDensity(pressure, values.density);
  if (!isScaled && kinematic.unit !== PASCAL) {
    const key = pressure.unit ? 'density' : 'inputUnits';
    const remedy =
      'Give the density if it is kinematic, its unit if it has one, or the scales of non-dimensional data.';
    throw new SettingError(key, `${pressure.name} is not in Pa. ${remedy}`);
  }
  const unitPressure =
    (values.inputUnits === 'coefficient' ? 0.5 : 1) * unitDensity * unitSpeed ** 2;
  const scaled = (matrix: Matrix, factor: number): Scaled => ({ matrix, scale: factor, offset: 0 });
  const holdsMomentum = velocity?.some(isMomentum);
  const components = velocity
    ?.flatMap((variable) => variable.components)
    .map((matrix) => scaled(matrix, unitSpeed * (holdsMomentum ? unitDensity : 1)));
  // A plane flow has no third component.
  if (lacking !== undefined) components?.splice(lacking, 0, scaled(components[0].matrix, 0));
  const flow = {
    pressure: scaled(pressure.components[0], isScaled ? unitPressure : kinematic.scale),
    velocity: components,
    isMomentum: holdsMomentum,
    density: density && scaled(density.components[0], unitDensity),
  };
  if (!isScaled) return { dataset: given, flow };

  const unitTime = unitTimeOf(values);
  const { frames, start, step } = given.time;
  const time = { frames, start: start * unitTime, step: step && step * unitTime };
  return { dataset: { ...scaleLengths(given, values.unitLength), time }, flow };
}

/** Over the surface, in the last frame: the first may be a solver's initial guess. */
async function meanOf(
  job: Job,
  { geometry, time }: Dataset,
  { matrix, scale: factor }: Scaled,
): Promise<number> {
  const row = await job.run('readRow', { matrices: [matrix], row: time.frames - 1 });
  const weights = averagingWeights(geometry);
  let [sum, total] = [0, 0];
  for (let point = 0; point < row.length; point++) {
    if (!Number.isFinite(row[point])) continue;
    sum += weights[point] * row[point];
    total += weights[point];
  }
  return (factor * sum) / (total || 1);
}
