import type { Fact } from '../../analysis/calculation';
import { formatFixed, formatNumber } from '../../model/format-number';
import { REFERENCE_PRESSURE } from '../../model/pressure';
import { decibels } from '../../signal/level';
import { hubArrival, hubEmission, march } from './march';
import type { Hearing } from './march';
import { passingFrequency, TURN } from './model';

/** Of one blade passage. Powers are mean squares about the mean, in Pa². */
export interface Passage {
  frequency: number;
  power: number;
  harmonics: number[];
}

const HARMONICS = [1, 2, 3];

/** The first blade passage after `times.start`, as the listener hears it, in `times.frames` samples. */
export function firstPassage(hearing: Hearing): Passage {
  const { rotor, listener } = hearing;
  const { start, frames } = hearing.times;
  const sent = hubEmission(rotor, listener, start);
  const period = hubArrival(rotor, listener, sent + 1 / passingFrequency(rotor)) - start;
  const { thickness, loading } = march({
    ...hearing,
    times: { start, step: period / frames, frames },
  });
  const pressure = thickness.map((value, at) => value + loading[at]);
  const meanOf = (term: (value: number, phase: number) => number): number =>
    pressure.reduce((sum, value, at) => sum + term(value, (TURN * at) / frames), 0) / frames;
  const mean = meanOf((value) => value);
  return {
    frequency: 1 / period,
    power: meanOf((value) => (value - mean) ** 2),
    harmonics: HARMONICS.map((order) => {
      const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
        meanOf((value, phase) => value * wave(order * phase)),
      );
      return 2 * (real ** 2 + imaginary ** 2);
    }),
  };
}

/** On the shaft a steady rotor is silent, and its level is that of rounding error. */
function level(power: number): string {
  const value = decibels(power, REFERENCE_PRESSURE);
  return value > 0 ? formatFixed(value, 0.1) : 'below 0';
}

/** `scope` says which times or observers the passages stand for, where that is not all. */
export function levelFacts(passages: Passage[], names: string[], scope: string): Fact[] {
  const powers = passages.map(({ power }) => power);
  const [least, most] = [Math.min(...powers), Math.max(...powers)];
  const loudest = powers.indexOf(most);
  const { frequency, harmonics } = passages[loudest];
  const range = [...new Set([level(least), level(most)])].join(' to ');
  return [
    { label: 'Overall level', text: `${range} dB${scope}` },
    { label: 'Loudest', text: names[loudest] },
    ...harmonics.map((power, at) => ({
      label: `Harmonic ${HARMONICS[at]} there`,
      text: `${level(power)} dB at ${formatNumber(HARMONICS[at] * frequency)} Hz`,
    })),
  ];
}
