// Numbers and lists of names, as the user types them in a form or a flag.

import { InputError } from './input-error';

export interface Bounds {
  whole?: boolean;
  least?: number;
  above?: number;
  most?: number;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string, bounds: Bounds = {}): number {
  const { whole, least = -Infinity, above = -Infinity, most = Infinity } = bounds;
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  const within = value >= least && value > above && value <= most;
  if (within && Number.isFinite(value) && (!whole || Number.isInteger(value))) return value;
  const limits = [
    least > -Infinity && ` from ${least}`,
    above > -Infinity && ` above ${above}`,
    most < Infinity && ` up to ${most}`,
  ];
  const wanted = `${whole ? 'a whole number' : 'a number'}${limits.filter(Boolean).join('')}`;
  const hint = /^-?\d+,\d+$/.test(text.trim()) ? ' Use a decimal point.' : '';
  throw new InputError(`"${text}" is not ${wanted}.${hint}`);
}

export function parseNumbers(text: string, count: number, bounds?: Bounds): number[] {
  const items = text.trim().split(/\s*,\s*|\s+/);
  if (items.length !== count) {
    throw new InputError(`"${text}" is not ${count} numbers separated by commas.`);
  }
  return items.map((item) => parseNumber(item, bounds));
}

/** Names separated by commas. A comma or backslash within a name has a backslash before it. */
export function splitNames(text: string): string[] {
  return (text.match(/(\\.|[^,])+/gs) ?? []).map((name) => name.trim().replace(/\\(.)/gs, '$1'));
}

export function joinNames(names: string[]): string {
  return names.map((name) => name.replace(/[\\,]/g, '\\$&')).join();
}
