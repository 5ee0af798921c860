import { cfoam } from './cfoam';
import { eddy } from './eddy';
import { ensight } from './ensight';
import type { Format } from './format';
import { lvm } from './lvm';
import { nek5000 } from './nek5000';
import { openfoamProbes } from './openfoam-probes';
import { pointTable } from './point-table';
import { openfoamTables } from './openfoam-tables';
import { stl } from './stl';
import { su2History, table } from './table';
import { tecplot } from './tecplot';
import { uff } from './uff';
import { vtk } from './vtk';
import { vtkHdf } from './vtkhdf';
import { wav } from './wav';

/** Asked in this order, so the most particular formats come first. */
export const FORMATS: Format[] = [
  eddy,
  vtkHdf,
  wav,
  cfoam,
  uff,
  lvm,
  ensight,
  vtk,
  openfoamProbes,
  pointTable,
  openfoamTables,
  nek5000,
  // Before Tecplot, whose header it borrows.
  su2History,
  tecplot,
  stl,
  // Last, because so much text passes for a table.
  table,
];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (!format) throw new RangeError(`There is no format called ${name}.`);
  return format;
}
