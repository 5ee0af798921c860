// The kinds of text table that are timed, and how numpy.loadtxt is told to read each.

export interface TextTable {
  work: string;
  header: string;
  time(seconds: number): string;
  /** With the separator before it. */
  cell(value: number, column: number): string;
  /** The keyword arguments of `numpy.loadtxt`. */
  loadtxt: { delimiter?: string; skiprows?: number };
  /** It knows no decimal comma, so is given lines in which they have been replaced. */
  decimalComma?: boolean;
}

export const COLUMNS = 16;

const NAMES = Array.from({ length: COLUMNS }, (_, column) => `p${column}`);

const mixed = (value: number, column: number): string => value.toPrecision(6 + (column % 4));
/** As C's `%24.16e`. */
const scientific = (value: number): string =>
  value
    .toExponential(16)
    .replace(/(?<=e.)\d$/, '0$&')
    .padStart(24);

export const TABLES: TextTable[] = [
  {
    work: 'CSV, 6 to 9 digits',
    header: `time,${NAMES.join()}`,
    time: String,
    cell: (value, column) => `,${mixed(value, column)}`,
    loadtxt: { delimiter: ',', skiprows: 1 },
  },
  {
    work: 'Blank-separated, 17 digits',
    header: `time ${NAMES.join(' ')}`,
    time: scientific,
    cell: scientific,
    loadtxt: { skiprows: 1 },
  },
  {
    work: 'Decimal commas',
    header: `time;${NAMES.join(';')}`,
    time: (seconds) => String(seconds).replace('.', ','),
    cell: (value, column) => `;${mixed(value, column).replace('.', ',')}`,
    loadtxt: { delimiter: ';', skiprows: 1 },
    decimalComma: true,
  },
  {
    work: 'OpenFOAM probes',
    header: `${NAMES.map((_, probe) => `# Probe ${probe} (${probe} 0 0)\n`).join('')}# Time`,
    time: (seconds) => String(seconds).padStart(14),
    cell: (value) => ` ${value.toPrecision(6).padStart(13)}`,
    loadtxt: {},
  },
];
