import type { Settings } from '../core/analysis/parameter';
import type { Request } from '../core/analysis/plan';
import type { Dataset } from '../core/model/dataset';
import { InputError } from '../core/model/input-error';
import { firstSuggestion } from '../core/model/suggestions';
import { tell } from './terminal';

/** What to calculate, from a source whose only suggestion is the one to be heeded. */
export function choosePreset(
  source: Dataset,
  flags: Map<string, string>,
  settings: Settings,
): [Dataset, Request] {
  const [name, wanted] = [flags.get('--function') ?? '', flags.get('--preset')];
  const offered = (source.suggested ?? []).filter((one) => !name || one.function === name);
  const listed = (names: string[]): string => names.map((one) => `"${one}"`).join(', ');
  const preset =
    wanted === undefined
      ? firstSuggestion(source, name)
      : offered.find((one) => one.name.toLowerCase() === wanted.toLowerCase());
  if (wanted !== undefined && !preset) {
    const known = offered.length
      ? `Choose from: ${listed(offered.map((one) => one.name))}.`
      : 'Leave --preset out.';
    throw new InputError(
      `${source.name} has no preset "${wanted}"${name ? ` for ${name}` : ''}. ${known}`,
    );
  }
  if (!preset) return [source, { function: name, settings }];
  if (wanted === undefined) {
    const others = offered.slice(1).map((one) => one.name);
    const more = others.length ? ` With --preset there is also ${listed(others)}.` : '';
    tell('assumed', `Settings that you did not give are from the files' "${preset.name}".${more}`);
  }
  return [
    { ...source, suggested: [preset] },
    { function: preset.function, settings },
  ];
}
