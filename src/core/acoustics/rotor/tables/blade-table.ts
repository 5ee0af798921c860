import { InputError } from '../../../model/input-error';
import type { TextTable } from './cells';
import { ANGLE, AREA, checkDegrees, findColumn, LENGTH, requireColumn, THICKNESS } from './columns';
import type { Column } from './columns';
import { doubtError, readTable } from './decimal-mark';
import { LOAD_COLUMNS, RADIUS, STATION } from './load-table';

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

const COLUMNS = {
  radius: RADIUS,
  chord: { names: ['chord', 'c'], units: LENGTH },
  twist: { names: ['twist', 'beta', 'theta', 'β', 'θ'], units: ANGLE },
  area: { names: ['area', 'section area'], units: AREA },
  thickness: { names: ['thickness', 't'], units: THICKNESS },
  weight: { names: ['dr', 'weight', 'span weight'], units: LENGTH },
};

/** In metres. A blade that seems shorter is more likely a thousand times as long. */
const SHORTEST = 0.015;

export function readBlade(written: string): BladeTable {
  const text = readTable(written, Object.values({ ...COLUMNS, ...LOAD_COLUMNS }));
  const radius = requireColumn(text, COLUMNS.radius);
  if (text.doubt && radius.values.every((value) => value < SHORTEST)) throw doubtError(text.doubt);
  const chord = requireColumn(text, COLUMNS.chord);
  const twist = findColumn(text, COLUMNS.twist);
  const area = findColumn(text, COLUMNS.area);
  const thickness = area ? undefined : findColumn(text, COLUMNS.thickness);
  const weight = findColumn(text, COLUMNS.weight);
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
