import type { Fact } from '../../analysis/calculation';
import { valuesOf } from '../../analysis/parameter';
import { defineWholeCalculation, NO_SOURCE } from '../../analysis/whole-calculation';
import type { Dataset } from '../../model/dataset';
import { formatCount, formatNumber } from '../../model/format-number';
import { clamp } from '../../model/numbers';
import { bladeVariables } from './blade-variables';
import { cautionsIn, describeRotor } from './describe';
import type { Description } from './describe';
import { passingFrequency, tipMach, TURN } from './model';
import type { Rotor } from './model';
import { AIR, AIRFOIL, BLADE, ELEMENTS, LOADS, MODEL, OPERATION, ROTOR, SENSE } from './parameters';
import type { Performance } from './solve';

const NAME = 'rotor';
/** In a revolution. Unsteady loads get one for each azimuth, up to the most. */
const FRAMES = { least: 72, most: 360 };

export function isRotor({ origin }: Dataset): boolean {
  return origin?.function === NAME;
}

/** The rotor that a result of `rotor` shows. Its mesh is only a picture of the elements. */
export function rotorOf({ origin }: Dataset): Description {
  return describeRotor(valuesOf(ROTOR, origin?.settings ?? {}, NO_SOURCE));
}

function factsOf(rotor: Rotor, performance: Performance): Fact[] {
  const hovers = rotor.flightSpeed === 0;
  const fact = (label: string, value: number, unit = ''): Fact => ({
    label,
    text: `${formatNumber(value)} ${unit}`.trim(),
  });
  return [
    fact('Thrust', performance.thrust, 'N'),
    fact('Torque', performance.torque, 'N m'),
    fact('Power', performance.power, 'W'),
    hovers
      ? fact('Figure of merit', performance.merit)
      : fact('Efficiency', performance.efficiency),
    fact('CT', performance.CT),
    fact('CP', performance.CP),
    ...(hovers
      ? [fact('CT by tip speed', performance.rotorCT), fact('CQ by tip speed', performance.rotorCQ)]
      : [fact('J', performance.J)]),
    fact('Tip Mach number', tipMach(rotor)),
    fact('Blade passing', passingFrequency(rotor), 'Hz'),
    {
      label: 'Elements',
      text: `${formatCount(rotor.blades, 'blade')} × ${rotor.stations.length}`,
    },
  ];
}

export const rotor = defineWholeCalculation({
  name: NAME,
  title: 'Rotor',
  help: 'The turning blades of a propeller or rotor, with loads from a table or from blade-element momentum. With no tables it is a built-in propeller.',
  family: 'Sources',
  sourceless: true,
  groups: [
    { title: 'Operation', parameters: { ...OPERATION, ...SENSE } },
    { title: 'Blade', parameters: BLADE },
    { title: 'Loads', parameters: { ...AIRFOIL, ...MODEL, ...LOADS } },
    { title: 'Elements', parameters: ELEMENTS, rare: true },
    { title: 'Fluid', parameters: AIR, rare: true },
  ],
  async prepare(job, values) {
    const description = describeRotor(values);
    const { rotor } = description;
    const notes = [...description.notes, ...description.elementNotes];
    const solution = await job.run('solveRotor', description);
    const frames = clamp(solution.loads.azimuths.length, FRAMES.least, FRAMES.most);
    const outputs = bladeVariables(rotor, solution).map(({ name, unit }) => ({
      name,
      unit,
      components: 1,
    }));
    const points = rotor.blades * rotor.stations.length;
    return {
      facts: factsOf(rotor, solution.performance),
      warnings: [...cautionsIn(notes), ...solution.warnings],
      notes,
      outputs,
      points,
      bytes: 8 * frames * (points * outputs.length + 6 * (points + rotor.blades)),
      async run(job, group) {
        const blades = await job.run('turnBlades', { rotor, solution, frames, group });
        const time = { frames, start: 0, step: TURN / rotor.omega / frames };
        return { ...blades, time, notes: [] };
      },
    };
  },
});
