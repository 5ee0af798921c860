// A request in the words and units of its form. It loads every calculation, for their schemas.

import type { Parameter } from '../analysis/parameter';
import type { Request } from '../analysis/plan';
import { CALCULATIONS } from '../analysis/registry';
import { schemaOf } from '../analysis/schema';
import { withUnit } from '../model/format-number';
import { tableSummary } from './brief-settings';

interface Description {
  title: string;
  /** Without those at their defaults. */
  settings: { label: string; text: string }[];
}

/** These say what the numbers are, so they are shown even at their defaults. */
const ALWAYS_SHOWN = ['bands', 'value', 'window', 'width'];
const MOST_LISTED = 4;

export function describeRequest(request: Request): Description {
  // A file from a later version may name functions and parameters that are unknown here.
  const calculation = CALCULATIONS.find(({ name }) => name === request.function);
  const schema = calculation ? schemaOf(calculation) : {};
  const settings = Object.entries(request.settings).flatMap(([key, text]) => {
    if (!Object.hasOwn(schema, key)) return { label: key, text: tableSummary(text) ?? text };
    const parameter = schema[key];
    if (!text || (text === parameter.fallback && !ALWAYS_SHOWN.includes(key))) return [];
    return { label: parameter.label, text: spell(parameter, text) };
  });
  return { title: calculation?.title ?? request.function, settings };
}

function spell({ control, unit = '' }: Parameter, text: string): string {
  const items = text.split(/,\s*/);
  if (control.kind === 'switch') return text === 'true' ? 'Yes' : 'No';
  if (control.kind !== 'choice') return tableSummary(text) ?? withUnit(items.join(', '), unit);
  const option = control.options.find(({ value }) => value === text);
  if (option) return option.label;
  if (items.length > MOST_LISTED) return `a list of ${items.length}`;
  return withUnit(items.join(', '), control.other?.unit ?? unit);
}
