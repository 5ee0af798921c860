import type { Format } from '../format';
import { isHdf5 } from '../unread/signatures';
import { readFrames } from './read';
import type { VtkHdfFrame, VtkHdfLayout } from './read';
import { scanVtkHdf } from './scan';

export const vtkHdf: Format<VtkHdfLayout, VtkHdfFrame> = {
  name: 'VTKHDF',
  extensions: { 'application/x-vtk': ['.vtkhdf'] },
  // The name of the root group may lie anywhere in the file, so the scan sorts out other HDF5.
  recognises: isHdf5,
  scan: scanVtkHdf,
  read: readFrames,
};
