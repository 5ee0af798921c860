// What our own WAV files say of their level, as lines of the comment that any player shows.

import type { SourceFile } from '../source';
import { decode } from '../text/encoding';
import { viewOf } from '../views';
import type { Container } from './chunks';

export interface Legend {
  /** The value that a sample of 1 stands for. */
  fullScale: number;
  unit: string;
  variable: string;
  /** Why the unit may be wrong: the files stated none, or it is a recorder's own. */
  doubt?: 'assumed' | 'uncalibrated';
  /** How the sound differs from its record. */
  remarks: string[];
}

const LONGEST_LIST = 2 ** 16;
const FULL_SCALE = /^Eddyscope full scale: (\d+(?:\.\d+)?(?:e[-+]?\d+)?) ?(.*)$/m;

export function spellLegend({ fullScale, unit, variable, doubt, remarks }: Legend): string {
  return [
    `Eddyscope full scale: ${fullScale} ${unit}`,
    `Variable: ${variable}`,
    ...(doubt ? [`Unit: ${doubt}`] : []),
    ...remarks.map((remark) => `Remark: ${remark}`),
  ]
    .map((line) => line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').trim())
    .join('\n');
}

export function parseLegend(text: string): Legend | undefined {
  const [, number, unit = ''] = FULL_SCALE.exec(text) ?? [];
  const fullScale = Number(number);
  if (!(fullScale > 0 && Number.isFinite(fullScale))) return undefined;
  const valuesOf = (key: string): string[] =>
    [...text.matchAll(new RegExp(`^${key}: (.+)$`, 'gm'))].map(([, value]) => value);
  const doubt = valuesOf('Unit').find((word) => word === 'assumed' || word === 'uncalibrated');
  const [variable = 'p'] = valuesOf('Variable');
  return { fullScale, unit, variable, doubt, remarks: valuesOf('Remark') };
}

export async function readLegend(
  file: SourceFile,
  { chunks }: Container,
): Promise<Legend | undefined> {
  const list = chunks.get('LIST');
  if (!list) return undefined;
  const bytes = await file.read(list.start, list.start + Math.min(list.size, LONGEST_LIST));
  const view = viewOf(bytes);
  for (let at = 'INFO'.length; at + 8 <= bytes.length;) {
    const size = view.getUint32(at + 4, true);
    if (decode(bytes.subarray(at, at + 4)) === 'ICMT')
      return parseLegend(decode(bytes.subarray(at + 8, at + 8 + size)).split('\0')[0]);
    at += 8 + size + (size % 2);
  }
  return undefined;
}
