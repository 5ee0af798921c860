import type { Format } from '../format';
import { readFrames, type VtkLayout, type VtkStep } from './read';
import { isIndex, kindOf } from './recognise';
import { scanVtk } from './scan';

export const vtk: Format<VtkLayout, VtkStep> = {
  name: 'VTK',
  extensions: { 'application/x-vtk': ['.vtk', '.vti', '.vtp', '.vtr', '.vts', '.vtu'] },
  recognises: (head) => kindOf(head) !== undefined,
  namesCompanions: (head) => isIndex(kindOf(head)),
  scan: scanVtk,
  read: readFrames,
};
