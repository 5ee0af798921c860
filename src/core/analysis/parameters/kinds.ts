// The kinds of parameter that schemas are made of.

import type { Dataset } from '../../model/dataset';
import { InputError } from '../../model/input-error';
import { parseNumber, parseNumbers, splitNames } from '../../model/typed-text';
import type { Bounds } from '../../model/typed-text';
import { parseBox } from '../../sampling/box';
import type { Box, Vector } from '../../sampling/spec';
import type { Control, Option, Parameter } from '../parameter';

type About = Pick<Parameter, 'label' | 'help' | 'unit' | 'applies' | 'rare'>;

export function number(about: About, fallback: number, bounds?: Bounds): Parameter<number> {
  const parse = (text: string): number => parseNumber(text, bounds);
  return { ...about, fallback: String(fallback), control: { kind: 'text' }, parse };
}

/** Lets a parameter be left unset. `unset` says in a word or two what then happens. */
export function optional<Value>(unset: string, given: Parameter<Value>): Parameter<Value | null> {
  return {
    ...given,
    fallback: '',
    unset,
    parse: (text, dataset) => (text === '' ? null : given.parse(text, dataset)),
  };
}

export function optionalNumber(
  about: About,
  unset: string,
  bounds?: Bounds,
): Parameter<number | null> {
  return optional(unset, number(about, NaN, bounds));
}

export function optionsOf(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function choice<Value extends string>(
  about: About,
  labels: Record<Value, string>,
  fallback: NoInfer<Value>,
): Parameter<Value> {
  function parse(text: string): Value {
    const value = text.toLowerCase();
    if (Object.hasOwn(labels, value)) return value as Value;
    throw new InputError(`"${text}" is not one of ${Object.keys(labels).join(', ')}.`);
  }
  return { ...about, fallback, control: { kind: 'choice', options: optionsOf(labels) }, parse };
}

export function toggle(about: About, fallback: boolean): Parameter<boolean> {
  function parse(text: string): boolean {
    if (text !== 'true' && text !== 'false')
      throw new InputError(`"${text}" is not true or false.`);
    return text === 'true';
  }
  return { ...about, fallback: String(fallback), control: { kind: 'switch' }, parse };
}

export function vector(about: About, fallback: string, bounds?: Bounds): Parameter<Vector> {
  const parse = (text: string): Vector => parseNumbers(text, 3, bounds) as Vector;
  return { ...about, fallback, control: { kind: 'text' }, parse };
}

/** A place in metres, which the form also lets the user pick in the 3D view. */
export function position(about: About): Parameter<Vector | null> {
  return optional('x, y, z', {
    ...vector({ ...about, unit: 'm' }, ''),
    control: { kind: 'position' },
  });
}

export function box(about: About, unset: string): Parameter<Box | null> {
  const control = { kind: 'box' } as const;
  return optional(unset, { ...about, unit: 'm', fallback: '', control, parse: parseBox });
}

/** `read` throws `InputError`, and is never given an empty text. */
export function table<Value>(
  about: About,
  placeholder: string,
  read: (text: string) => Value,
): Parameter<Value | null> {
  const control = { kind: 'table', placeholder } as const;
  return optional('none', { ...about, fallback: '', control, parse: read });
}

/** The datasets themselves come to the calculation beside its source. */
export function datasets(
  about: About,
  unset: string,
  limits: Omit<Extract<Control, { kind: 'datasets' }>, 'kind'> = {},
): Parameter<string[]> {
  const control = { kind: 'datasets', ...limits } as const;
  return { ...about, fallback: '', unset, control, parse: splitNames };
}

/** Some of the names that a dataset offers, in the order given. */
export function list(
  about: About,
  unset: string,
  options: (dataset: Dataset) => Option[],
): Parameter<string[]> {
  function parse(text: string, dataset: Dataset): string[] {
    if (text === '') return [];
    const known = options(dataset).map((option) => option.value);
    const names = known.includes(text) ? [text] : [...new Set(splitNames(text))];
    const unknown = names.find((name) => !known.includes(name));
    if (unknown === undefined) return names;
    throw new InputError(`${dataset.name} has no "${unknown}". Choose from: ${known.join(', ')}.`);
  }
  return { ...about, fallback: '', unset, control: { kind: 'list', options }, parse };
}
