import { isEnsightCompanion } from '../ensight';

/** A format that is not read, and the export that works instead. */
interface Signature {
  /** `text` has one character for each byte of the file's head. */
  matches(text: string, path: string): boolean;
  reason: string;
}

const PARAVIEW = 'Open it in ParaView and save it as EnSight Gold or VTK.';
const AS_CSV = 'as CSV, with a column for time and one for each signal.';
const FLUENT =
  'This is a Fluent case, mesh or data file, which is not read. In Fluent, choose File > Export > During Calculation > Solution Data, and the type EnSight Case Gold.';
const STAR_EXPORT =
  'In STAR-CCM+, set Auto Export to EnSight Gold, or export monitors or XYZ tables as CSV.';
const CGNS = `which is not read. ${PARAVIEW}`;
const EXODUS = `This is an Exodus or NetCDF file, which is not read. ${PARAVIEW}`;
export const EXCEL = `This is an Excel workbook or another spreadsheet, which is not read. Save the sheet ${AS_CSV}`;
export const NUMPY = `This is NumPy data, which is not read. Use numpy.savetxt to write it ${AS_CSV}`;
export const OTHER_HDF5 = `This is an HDF5 file but not VTKHDF, the only kind that is read. If it comes with an XDMF file, open that in ParaView and save it as VTKHDF; or write its signals ${AS_CSV}`;

const HDF5_MARK = '\x89HDF\r\n\x1a\n';

export function byteText(head: Uint8Array): string {
  let text = '';
  for (const byte of head) text += String.fromCharCode(byte);
  return text;
}

/** The mark may follow a block of the writer's own, of 512 bytes or a power of two more. */
export function isHdf5(head: Uint8Array): boolean {
  for (let at = 0; at < head.length; at = 2 * at || 512) {
    if (byteText(head.subarray(at, at + HDF5_MARK.length)) === HDF5_MARK) return true;
  }
  return false;
}

const starts =
  (...marks: string[]) =>
  (text: string): boolean =>
    marks.some((mark) => text.startsWith(mark));
const isAdf = (text: string): boolean => text.startsWith('ADF Database Version', 4);

function archive(name: string, matches: Signature['matches']): Signature {
  const reason = `This is ${name} archive, and only zip and gzip are read. Unpack it, and open the folder.`;
  return { matches, reason };
}

const SIGNATURES: Signature[] = [
  {
    matches: (text, path) =>
      text.startsWith('CD-adapco_STAR-CCM') ||
      (isAdf(text) &&
        !text.includes('CGNS') &&
        (/\.ccm\w?$/i.test(path) || text.includes('Meshes'))),
    reason: `This is a STAR-CCM+ simulation or CCM file, which is not read. ${STAR_EXPORT}`,
  },
  { matches: isAdf, reason: `This is a CGNS file (ADF), ${CGNS}` },
  { matches: (text) => /^\s*\(([01] +"|2 +[23]\)|(4|10|33) +\(\d)/.test(text), reason: FLUENT },
  {
    matches: starts('#!TDV', '#!SZPLT'),
    reason:
      'This is binary Tecplot data (.plt or .szplt), which is not read. In Tecplot, choose File > Write Data and the ASCII format; or have the solver write VTK.',
  },
  { matches: starts('CDF\x01', 'CDF\x02', 'CDF\x05'), reason: EXODUS },
  {
    matches: (text) => /^MATLAB \d\.\d MAT-file/.test(text),
    reason: `This is a MATLAB file, which is not read. Use writetable to save the data ${AS_CSV}`,
  },
  { matches: starts('\x93NUMPY'), reason: NUMPY },
  {
    matches: (text) => /^TDS[mh]/.test(text) && text.slice(4, 12).includes('\0'),
    reason: `This is a TDMS file, which is not read. Save it as LabVIEW text (.lvm), or ${AS_CSV}`,
  },
  {
    // Older Word and PowerPoint files have the same container.
    matches: (text, path) =>
      text.startsWith('\xd0\xcf\x11\xe0') && !/\.(doc|ppt|msg|sld\w+)$/i.test(path),
    reason: EXCEL,
  },
  archive('a tar', (text) => ['ustar\0', 'ustar  \0'].some((mark) => text.startsWith(mark, 257))),
  archive('a 7z', starts('7z\xbc\xaf\x27\x1c')),
  archive('a RAR', starts('Rar!\x1a\x07')),
  archive('an xz (LZMA)', starts('\xfd7zXZ\0')),
  archive('a bzip2', (text) => /^BZh\d1AY&SY/.test(text)),
  archive('a Zstandard', starts('\x28\xb5\x2f\xfd')),
  {
    matches: (text, path) =>
      starts('fLaC', 'OggS\0', 'ID3\x02', 'ID3\x03', 'ID3\x04')(text) ||
      text.startsWith('ftypM4A', 4) ||
      // Bare frames begin with too few fixed bits to go by alone.
      (text.startsWith('\xff') && /\.(mp3|aac)$/i.test(path)),
    reason:
      'This is compressed audio, which is not read. Convert it to WAV, bearing in mind that a lossy format such as MP3 has altered the spectrum.',
  },
];

/** Told by the names near the root, which lie early in the file. */
const HDF5_SIGNATURES: Signature[] = [
  {
    matches: (text, path) =>
      text.includes('CGNSLibraryVersion') ||
      text.includes('HDF5 MotherNode') ||
      /\.cgns$/i.test(path),
    reason: `This is a CGNS file (HDF5), ${CGNS}`,
  },
  {
    matches: (text, path) =>
      /\.(cas|dat|msh)\.h5$/i.test(path) ||
      /ANSYS_FLUENT|Cortex Variables|Rampant Variables/.test(text),
    reason: FLUENT,
  },
  { matches: (text) => /_NCProperties|_Netcdf4Dimid|num_nodes/.test(text), reason: EXODUS },
];

/** What to tell the user of a file in a well-known format that is not read. */
export function explainSignature(head: Uint8Array, path: string): string | undefined {
  const isContainer = isHdf5(head);
  const text = byteText(isContainer ? head : head.subarray(0, 4096));
  if (isContainer && text.includes('VTKHDF')) return undefined;
  const signatures = isContainer ? [...SIGNATURES, ...HDF5_SIGNATURES] : SIGNATURES;
  const reason = signatures.find(({ matches }) => matches(text, path))?.reason;
  // An EnSight variable file begins with whatever description its writer chose.
  return reason && !isEnsightCompanion(head) ? reason : undefined;
}
