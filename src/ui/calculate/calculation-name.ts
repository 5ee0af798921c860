import { isWhole } from '../../core/analysis/calculation';
import type { Calculation } from '../../core/analysis/calculation';
import type { Settings } from '../../core/analysis/parameter';
import type { Request } from '../../core/analysis/plan';
import { CALCULATIONS } from '../../core/analysis/registry';
import { bandLabel } from '../state/band-label';

/** Until the user gives it another: "third octaves", "band-pass 33–46 Hz", "mean", "dipole". */
export function calculationName({ function: name, settings }: Request): string {
  const calculation = CALCULATIONS.find((known) => known.name === name);
  if (!calculation) return name;
  const title = uncapitalised(calculation.title);
  if (isWhole(calculation))
    return (calculation.namedBy && chosen(calculation, settings, calculation.namedBy)) || title;

  const bands = settings.bands ?? calculation.parameters.bands?.fallback;
  if (!calculation.parameters.bands || bands === 'fft' || bands === 'single') return title;
  const division = chosen(calculation, settings, 'bands');
  if (division) return name === 'psd' ? division : `${title} ${division}`;
  const [low, high] = bands.split(/(?<=[\d.])\s*[-–]/).map(Number);
  return `${title} ${low < high ? bandLabel({ low, high }) : 'list'}`;
}

function chosen({ parameters }: Calculation, settings: Settings, key: string): string | undefined {
  const { control, fallback } = parameters[key];
  const options = control.kind === 'choice' ? control.options : [];
  const option = options.find(({ value }) => value === (settings[key] ?? fallback));
  return option && uncapitalised(option.label);
}

/** An abbreviation keeps its capitals. */
function uncapitalised(words: string): string {
  return words.replace(/^[A-Z](?![A-Z])/, (capital) => capital.toLowerCase());
}
