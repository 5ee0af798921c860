import { formatNumber } from '../../../model/format-number';
import { InputError } from '../../../model/input-error';
import { ANGLE, checkDegrees, DEGREE, PLAIN, requireColumn } from './columns';
import { readTable } from './decimal-mark';

/** By rising angle of attack, in radians. */
export interface Polar {
  alpha: number[];
  cl: number[];
  cd: number[];
}

/** XFOIL repeats the angle from which it swept both ways, to within its convergence. */
const SAME = { cl: 2e-3, cd: 1e-4 };

const ALPHA = { names: ['alpha', 'aoa', 'alfa', 'α', 'angle of attack'], units: ANGLE };
const CL = { names: ['cl', 'c l'], units: PLAIN };
const CD = { names: ['cd', 'c d'], units: PLAIN };

export function readPolar(text: string): Polar {
  const table = readTable(text, [ALPHA, CL, CD]);
  const alpha = requireColumn(table, ALPHA);
  const cl = requireColumn(table, CL).values;
  const cd = requireColumn(table, CD).values;
  checkDegrees(alpha, 3.2);
  const angles = alpha.values;
  if (angles.some((angle) => Math.abs(angle) > Math.PI + 0.01))
    throw new InputError(`"${alpha.heading}" must lie between -180° and 180°. Check its unit.`);

  const sorted = angles.map((_, row) => row).sort((a, b) => angles[a] - angles[b]);
  const rows = sorted.filter((row, at) => {
    const previous = sorted[at - 1];
    if (angles[row] !== angles[previous]) return true;
    if (Math.abs(cl[row] - cl[previous]) <= SAME.cl && Math.abs(cd[row] - cd[previous]) <= SAME.cd)
      return false;
    throw new InputError(
      `Lines ${table.rows[previous].line} and ${table.rows[row].line} differ at the same angle, ${formatNumber(angles[row] / DEGREE)}°. Give one polar, at one Reynolds number.`,
    );
  });
  if (rows.length < 2) throw new InputError('It needs at least two angles of attack.');
  const pick = (values: number[]): number[] => rows.map((row) => values[row]);
  return { alpha: pick(angles), cl: pick(cl), cd: pick(cd) };
}
