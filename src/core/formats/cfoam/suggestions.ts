// Listeners and transducers as the settings of calculations.

import { writeObservers } from '../../acoustics/observers/list';
import type { Suggestion } from '../../model/dataset';
import { formatNumber } from '../../model/format-number';
import { InputError, isInputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { clamp } from '../../model/numbers';
import { parseContour } from '../../sampling/contour';
import type { FileSet, SourceFile } from '../source';
import { decode, detectEncoding } from '../text/encoding';
import type { Listener, Transducer } from './input';

/** The frames of a surface, as far as a few of their times show. */
export interface Clock {
  frames: number;
  start: number;
  /** The mean. NaN for one frame. */
  step: number;
  isEven: boolean;
}

const MOST_TEXT_BYTES = 2 ** 22;
/** A step this many times the data's keeps half of the frequencies. */
const COARSEST = 2.001;
/** In frames: the rounding of a time must not cost a frame. */
const SLACK = 0.01;

export async function readText(file: SourceFile): Promise<string> {
  if (file.size > MOST_TEXT_BYTES) throw new InputError(`${file.path} is too large for settings.`);
  const bytes = await file.read(0, file.size);
  return decode(bytes, detectEncoding(bytes)).replace(/^\ufeff/, '');
}

export function suggestListeners(listeners: Listener[], clock: Clock, notes: Note[]): Suggestion[] {
  const groups = new Map<string, { settings: Record<string, string>; members: Listener[] }>();
  for (const listener of listeners) {
    const { step, soundSpeed } = listener;
    const isCoarse = step > COARSEST * clock.step;
    if (isCoarse) {
      const text = `A ListenerDtOut of ${formatNumber(step)} s would lose all above ${formatNumber(0.5 / step)} Hz, so listeners keep the data's step of ${formatNumber(clock.step)} s.`;
      notes.push({ kind: 'assumed', text });
    }
    const settings: Record<string, string> = {
      soundSpeed: `${soundSpeed}`,
      ...(step > 0 && !isCoarse && { outStep: `${step}` }),
    };
    const key = JSON.stringify(settings);
    const group = groups.get(key) ?? { settings, members: [] };
    group.members.push(listener);
    groups.set(key, group);
  }
  return [...groups.values()].map(({ settings, members }, index) => ({
    name: groups.size > 1 ? `Listeners ${index + 1}` : 'Listeners',
    function: 'far-field',
    settings: { observers: writeObservers(members), ...settings },
  }));
}

export async function suggestTransducers(
  transducers: Transducer[],
  clock: Clock,
  files: FileSet,
  notes: Note[],
): Promise<Suggestion[]> {
  const suggested: Suggestion[] = [];
  for (const transducer of transducers) {
    const { name, contourPath } = transducer;
    try {
      const file = files.get(contourPath);
      if (!file) throw new InputError(`Its contour file, "${contourPath}", is missing.`);
      const contour = parseContour(await readText(file)).join('; ');
      const settings = { contour, ...transducer.settings, ...framesOf(transducer, clock, notes) };
      suggested.push({ name, function: 'sample', settings });
    } catch (error) {
      if (!isInputError(error)) throw error;
      notes.push({ kind: 'skipped', text: `The transducer ${name} is left out. ${error.message}` });
    }
  }
  return suggested;
}

function framesOf(transducer: Transducer, clock: Clock, notes: Note[]): Record<string, string> {
  const { name, start, end, step, averages } = transducer;
  if (clock.frames < 2 || (start === -Infinity && end === Infinity && step <= 0)) return {};
  if (!clock.isEven) {
    const text = `The frames are unevenly spaced, so the transducer ${name} takes them all. Choose its frames yourself.`;
    notes.push({ kind: 'caution', text });
    return {};
  }
  const first = Math.max(0, Math.ceil((start - clock.start) / clock.step - SLACK));
  const last = Math.min(clock.frames - 1, Math.floor((end - clock.start) / clock.step + SLACK));
  if (first > last) throw new InputError('No frame lies between its start and its end.');
  const skip = clamp(Math.round(step / clock.step), 1, last - first + 1);
  if (step > 0 && Math.abs(step / clock.step - skip) > SLACK * skip) {
    const text = `The transducer ${name} has a step of ${formatNumber(skip * clock.step)} s, the nearest to its TransDTimeOut in whole frames.`;
    notes.push({ kind: 'assumed', text });
  }
  return {
    ...(first > 0 && { first: `${first}` }),
    ...(last < clock.frames - 1 && { last: `${last}` }),
    ...(skip > 1 && { skip: `${skip}`, thinning: averages ? 'average' : 'pick' }),
  };
}
