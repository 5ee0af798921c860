// A choice of what to read, as it is typed in a dialog or on the command line.

import { InputError, isInputError } from '../model/input-error';
import { parseNumber, splitNames } from '../model/typed-text';
import { parseBox } from '../sampling/box';
import { MOST_SUBSAMPLE } from '../sampling/spec';
import type { Frames, ReadChoice } from './summary';

/** Each is empty for no restriction. */
export type ChoiceText = Record<'variables' | 'frames' | 'crop' | 'subsample', string>;

const FRAMES = /^(\d{1,15})\s*[-–]\s*(\d{1,15})(?:\s*\/\s*([1-9]\d{0,14}))?$/;

/** Throws `InputError`, which starts with what `label` calls the part at fault. */
export function parseChoice(
  text: ChoiceText,
  label: (key: keyof ChoiceText) => string,
): ReadChoice {
  function part<T>(key: keyof ChoiceText, parse: (given: string) => T): T | undefined {
    const given = text[key].trim();
    try {
      return given ? parse(given) : undefined;
    } catch (error) {
      throw isInputError(error) ? new InputError(`${label(key)}: ${error.message}`) : error;
    }
  }
  const levels = { whole: true, least: 0, most: MOST_SUBSAMPLE };
  return {
    variables: part('variables', splitNames),
    frames: part('frames', parseFrames),
    crop: part('crop', parseBox),
    subsample: part('subsample', (given) => parseNumber(given, levels) || undefined),
  };
}

function parseFrames(text: string): Frames {
  const range = FRAMES.exec(text);
  if (range && +range[1] <= +range[2])
    return { first: +range[1], last: +range[2], skip: +(range[3] ?? 1) };
  throw new InputError(
    'Give the frames as first-last, counted from 0; add /2 to take every second one.',
  );
}
