import { InputError } from '../../../model/input-error';
import { splitTable } from './cells';
import type { TextTable } from './cells';
import { ANGLE, AREA, checkDegrees, findColumn, LENGTH, requireColumn, THICKNESS } from './columns';
import type { Column } from './columns';
import { RADIUS, STATION } from './load-table';

/** In the order of the rows, which run from hub to tip or from tip to hub. */
export interface BladeTable {
  radius: Column;
  chord: Column;
  twist?: Column;
  area?: Column;
  thickness?: Column;
  weight?: Column;
  station?: Column;
  /** It may hold the loads as well. */
  text: TextTable;
}

export function readBlade(written: string): BladeTable {
  const text = splitTable(written);
  const radius = requireColumn(text, RADIUS);
  const chord = requireColumn(text, { names: ['chord', 'c'], units: LENGTH });
  const twist = findColumn(text, { names: ['twist', 'beta', 'theta', 'β', 'θ'], units: ANGLE });
  const area = findColumn(text, { names: ['area', 'section area'], units: AREA });
  const thickness = area
    ? undefined
    : findColumn(text, { names: ['thickness', 't'], units: THICKNESS });
  const weight = findColumn(text, { names: ['dr', 'weight', 'span weight'], units: LENGTH });
  checkDegrees(twist, 1.6);

  function refuse(
    column: Column | undefined,
    fault: string,
    isWrong: (value: number, at: number) => boolean,
  ): void {
    const row = column?.values.findIndex(isWrong) ?? -1;
    if (row >= 0)
      throw new InputError(`On line ${text.rows[row].line}, "${column?.heading}" ${fault}`);
  }
  for (const column of [radius, chord, area, thickness, weight])
    refuse(column, 'is negative.', (value) => value < 0);
  if (thickness?.of)
    refuse(
      thickness,
      'is more than the chord. For percentages, call it "t/c [%]".',
      (ratio) => ratio > 1.001,
    );
  const radii = radius.values;
  const direction = Math.sign(radii[1] - radii[0]);
  refuse(
    radius,
    'repeats or turns back. Give each station once, in order.',
    (value, at) => at > 0 && (value - radii[at - 1]) * direction <= 0,
  );
  return {
    radius,
    chord,
    twist,
    area,
    thickness,
    weight,
    station: findColumn(text, STATION),
    text,
  };
}
