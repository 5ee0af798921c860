import { isSourceless } from '../core/analysis/calculation';
import type { Calculation } from '../core/analysis/calculation';
import { byFamily } from '../core/analysis/families';
import { flagOf } from '../core/analysis/parameter';
import type { Control, Parameter } from '../core/analysis/parameter';
import { CALCULATIONS } from '../core/analysis/registry';
import { parameterGroups } from '../core/analysis/schema';
import { EXTENSIONS } from './exporter';
import { READING_HELP } from './reading-flags';

const LINE_WIDTH = 100;
const INDENT = ' '.repeat(6);

const OUT = entry('--out FILE', `Writes a ${EXTENSIONS} file instead of CSV on stdout.`);

const FILE_FLAGS = [
  entry('--dataset NAME', 'Which one to read, where the files hold several.'),
  entry(
    '--preset NAME',
    'A calculation that the files ask for, as info lists them. Other flags override its settings.',
  ),
  OUT,
  ...READING_HELP.map(([usage, help]) => entry(usage, help)),
];

const DERIVED = entry(
  '--variable Q|vorticity.x|vorticity.y|vorticity.z|vorticity.mag',
  'Where the files lack them, they are derived from the velocity of a volume or a plane. --unit and --calibration then apply to that velocity.',
);

export function overviewHelp(): string {
  return page([
    ['Usage: eddyscope calc PATH... --function F [flags]'],
    ...byFamily(CALCULATIONS).map(({ family, calculations }) => [
      `${family}${calculations.every(isSourceless) ? ', which take no PATH' : ''}:`,
      ...calculations.map(({ name, help }) => entry(name, help)),
    ]),
    ['Files:', ...FILE_FLAGS],
    ['Derived variables:', DERIVED],
    ['For the flags of a function: eddyscope calc --function F --help'],
  ]);
}

export function functionHelp(calculation: Calculation): string {
  const groups = parameterGroups(calculation)
    .map(({ title, parameters }) => [`${title}:`, ...Object.entries(parameters).map(flagEntry)])
    .filter((lines) => lines.length > 1);
  const reads = !isSourceless(calculation);
  return page([
    [`Usage: eddyscope calc ${reads ? 'PATH... ' : ''}--function ${calculation.name} [flags]`],
    wrap(calculation.help, LINE_WIDTH),
    ['Files:', ...(reads ? FILE_FLAGS : [OUT])],
    ...groups,
  ]);
}

function flagEntry([key, parameter]: [string, Parameter]): string {
  const { label, unit, help, fallback, unset, control } = parameter;
  const flag = flagOf(key);
  const usage =
    control.kind === 'switch' ? `${flag}, --no-${flag.slice(2)}` : `${flag} ${valueHint(control)}`;
  // An unset position has no default: its `unset` is only a pattern for the form.
  const otherwise = fallback || (control.kind === 'position' ? '' : unset);
  const sentences = [`${label}${unit ? `, in ${unit}` : ''}.`, help];
  if (control.kind === 'datasets')
    sentences.push('Name a dataset among the PATHs, or give a further path to read.');
  if (otherwise) sentences.push(`Default: ${otherwise}.`);
  return entry(usage, sentences.join(' '));
}

function valueHint(control: Control): string {
  switch (control.kind) {
    case 'choice':
      return [...control.options, ...(control.other ? [control.other] : [])]
        .map((option) => option.value)
        .join('|');
    case 'list':
      return 'NAME,...';
    case 'position':
      return 'X,Y,Z';
    case 'box':
      return 'X,Y,Z,X,Y,Z';
    case 'contour':
      return 'CORNERS|FILE';
    case 'table':
      return 'ROWS|FILE';
    case 'datasets':
      return control.most === 1 ? 'NAME|PATH' : 'NAME|PATH,...';
    default:
      return 'VALUE';
  }
}

function entry(term: string, description: string): string {
  const lines = wrap(description, LINE_WIDTH - INDENT.length).map((line) => INDENT + line);
  return [`  ${term}`, ...lines].join('\n');
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function page(paragraphs: string[][]): string {
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
