import { measurePoints } from '../../geometry/measure';
import type { TaskContext } from '../../jobs/context';
import type { Dataset, Variable } from '../../model/dataset';
import { storeRows } from '../../store/store-rows';
import { bladeMesh, bladeNodes } from './blade-mesh';
import { bladeVariables } from './blade-variables';
import type { Description } from './describe';
import { firstPassage } from './levels';
import type { Passage } from './levels';
import { march } from './march';
import type { Hearing, History } from './march';
import { TURN } from './model';
import type { Rotor } from './model';
import { solve } from './solve';
import type { Solution } from './solve';

export async function solveRotor(description: Description): Promise<Solution> {
  return solve(description);
}

export async function marchRotor(hearing: Hearing): Promise<History> {
  return march(hearing);
}

export async function surveyRotor(hearing: Hearing): Promise<Passage> {
  return firstPassage(hearing);
}

/** Stores the blades and their variables at even steps through one revolution. */
export async function turnBlades(
  request: { rotor: Rotor; solution: Solution; frames: number; group: string },
  { storage }: TaskContext,
): Promise<Pick<Dataset, 'points' | 'geometry' | 'variables' | 'motion'>> {
  const { rotor, solution, frames, group } = request;
  const mesh = bladeMesh(rotor);
  const cells = mesh.shapes.length;
  const stations = rotor.stations.length;

  const variables: Variable[] = [];
  for (const { name, unit, at } of bladeVariables(rotor, solution)) {
    const values = new Float64Array(frames * cells).map((_, index) => {
      const blade = Math.floor((index % cells) / stations);
      const turns = Math.floor(index / cells) / frames + blade / rotor.blades;
      return at(index % stations, TURN * turns);
    });
    const components = [await storeRows(storage, { group, name }, cells, values)];
    variables.push({ name, unit, unitAssumed: false, components });
  }

  const width = mesh.nodes.length;
  const nodes = new Float64Array(frames * width);
  for (let frame = 0; frame < frames; frame++)
    nodes.set(bladeNodes(rotor, (TURN * frame) / frames), frame * width);
  const motion = await storeRows(storage, { group, name: 'motion' }, width, nodes);
  const points = { mesh, location: 'cell' as const };
  return { points, geometry: measurePoints(points), variables, motion };
}
