import { parseSpelledNumber } from '../../model/spelled-number';
import { quoted } from '../text/lines';
import type { Fault } from '../text/rows';

/** The lines between a dataset 58's number and its values. */
export const HEADER_LINES = 11;

export interface Axis {
  /** The format's code for the quantity: 12 is acceleration, 17 time, 21 sound pressure. */
  quantity: number;
  /** Powers of length and force in its unit, which count only for the "general" quantity. */
  powers: number[];
  label: string;
  unit: string;
}

export interface FunctionHeader {
  title: string;
  /** 1 for a time response, 0 for unknown, and others for spectra, correlations and so on. */
  functionType: number;
  /** Where the response was measured, such as "Mic 1" or "Node 12 +Z"; '' if that is not given. */
  place: string;
  isDouble: boolean;
  isComplex: boolean;
  samples: number;
  /** If not, each value comes after its own abscissa. */
  isEven: boolean;
  start: number;
  step: number;
  abscissa: Axis;
  ordinate: Axis;
}

const DIRECTIONS = ['', 'X', 'Y', 'Z', 'RX', 'RY', 'RZ'];
const NUMBER = /[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[ed][-+]?\d{1,3}?(?=\d\.|\D|$))?/gi;

/** The numbers on a line, whose fields may touch. */
export function numbersOn(line: string): number[] {
  return (line.match(NUMBER) ?? []).map((text) => parseSpelledNumber(text) ?? NaN);
}

/** `line` in a fault counts from 0 within `lines`. */
export function parseHeader(lines: string[]): FunctionHeader | (Fault & { line: number }) {
  const [functionType] = numbersOn(lines[5]);
  // Three integers of ten columns each, which the real after them may touch.
  const parted = lines[6].replace(/^([ \d]{9}\d)([ \d]{9}\d)( {9}\d)/, '$1 $2 $3 ');
  const [dataType, samples, spacing, start = 0, step = 0] = numbersOn(parted);
  const isCount = Number.isInteger(samples) && samples >= 0;
  if (![2, 4, 5, 6].includes(dataType) || !isCount || ![0, 1].includes(spacing)) {
    const cause = `${quoted(lines[6])} should give a record's number type, length and spacing.`;
    return { cause, line: 6 };
  }
  return {
    title: meaningful(lines[0]),
    functionType,
    place: parsePlace(lines[5]),
    isDouble: dataType === 4 || dataType === 6,
    isComplex: dataType >= 5,
    samples,
    isEven: spacing === 1,
    start,
    step,
    abscissa: parseAxis(lines[7]),
    ordinate: parseAxis(lines[8]),
  };
}

function meaningful(field: string): string {
  const text = field.replaceAll('\0', ' ').trim();
  return /^(none|unknown|-+)$/i.test(text) ? '' : text;
}

function parsePlace(line: string): string {
  const entity = meaningful(line.slice(31, 41));
  const [node, direction = 0] = numbersOn(line.slice(41, 55));
  const axis = DIRECTIONS[Math.abs(direction)];
  const site = entity && node > 0 ? `${entity} ${node}` : entity || (node > 0 && `Node ${node}`);
  return site ? site + (axis ? ` ${direction < 0 ? '-' : '+'}${axis}` : '') : '';
}

function parseAxis(line: string): Axis {
  const [codes = ''] = /^\s*(?:-?\d+(?:\s+|$)){1,3}(?:-?\d+)?/.exec(line) ?? [];
  const [quantity = 0, ...powers] = numbersOn(codes);
  // The label has 20 columns, but writers count bytes or characters, and some do not pad at all.
  const rest = line.slice(codes.length + 1);
  const spaced = /^(.{0,19}\S)(?:\s{2,}|\t)(\S.*)$/.exec(rest.trimEnd());
  const isAligned = /^.{20} \S/.test(rest);
  const [label, unit] =
    spaced && !isAligned ? spaced.slice(1) : [rest.slice(0, 20), rest.slice(20)];
  return { quantity, powers, label: meaningful(label), unit: meaningful(unit) };
}
