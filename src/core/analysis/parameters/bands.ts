import { InputError } from '../../model/input-error';
import { parseNumber } from '../../model/typed-text';
import type { FrequencyRange, ProportionalDivision } from '../../signal/bands';
import type { Parameter } from '../parameter';
import { optionalNumber, optionsOf } from './kinds';

type Division = 'fft' | 'single' | ProportionalDivision;

const DIVISIONS: Record<Division, string> = {
  fft: 'Every bin',
  single: 'Single band',
  octave: 'Octaves',
  third: 'Third octaves',
  twelfth: 'Twelfth octaves',
  decade: 'Decades',
  'tenth-decade': 'Tenth decades',
};

const NUMBER = String.raw`((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const RANGE = new RegExp(String.raw`^\s*${NUMBER}\s*[-–]\s*${NUMBER}\s*$`, 'i');

function parseBands(text: string): Division | FrequencyRange[] {
  if (Object.hasOwn(DIVISIONS, text)) return text as Division;
  return text.split(',').map((item) => {
    const match = RANGE.exec(item);
    if (!match) {
      const names = Object.keys(DIVISIONS).join(', ');
      throw new InputError(`"${item}" is neither a range in Hz, like 60-140, nor one of ${names}.`);
    }
    const [low, high] = [parseNumber(match[1]), parseNumber(match[2])];
    if (low < high) return { low, high };
    throw new InputError(`The band ${item.trim()} must end above where it starts.`);
  });
}

export interface BandSchema extends Record<string, Parameter> {
  bands: Parameter<Division | FrequencyRange[]>;
  lowest: Parameter<number | null>;
  highest: Parameter<number | null>;
}

export function bandParameters(division: Division): BandSchema {
  const applies: Parameter['applies'] = (settings) => Object.hasOwn(DIVISIONS, settings.bands);
  return {
    bands: {
      label: 'Bands',
      help: 'How the frequencies are divided, or a list of ranges in Hz: 60-140,200-400.',
      fallback: division,
      control: {
        kind: 'choice',
        options: optionsOf(DIVISIONS),
        other: { value: '60-140', label: 'List in Hz…', unit: 'Hz' },
      },
      parse: parseBands,
    },
    lowest: optionalNumber(
      {
        label: 'Lowest',
        rare: true,
        unit: 'Hz',
        help: 'The lowest frequency. Bin 0 is taken in only from 0 Hz.',
        applies,
      },
      'bin 1',
      { least: 0 },
    ),
    highest: optionalNumber(
      {
        label: 'Highest',
        rare: true,
        unit: 'Hz',
        help: 'The highest frequency, which is included.',
        applies,
      },
      'Nyquist',
      { above: 0 },
    ),
  };
}
