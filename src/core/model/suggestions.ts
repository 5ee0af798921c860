// The calculations that a dataset's files ask for.

import type { Dataset, Suggestion } from './dataset';

/** The one that gives a function its defaults. */
export function firstSuggestion({ suggested }: Dataset, name: string): Suggestion | undefined {
  return suggested?.find((suggestion) => suggestion.function === name);
}

/** Its settings, with a blank for each that it would otherwise take from the first. */
export function ownSettings(suggestion: Suggestion, dataset: Dataset): Suggestion['settings'] {
  const inherited = Object.keys(firstSuggestion(dataset, suggestion.function)?.settings ?? {});
  return { ...Object.fromEntries(inherited.map((key) => [key, ''])), ...suggestion.settings };
}

/** Renumbers their frames, where only `frames` are kept: one in `skip`, from `first` on. */
export function withFramesKept(
  suggested: Suggestion[] | undefined,
  kept: { first: number; skip: number; frames: number },
): Suggestion[] | undefined {
  const within = (frame: number): string => `${Math.max(0, Math.min(kept.frames - 1, frame))}`;
  return suggested?.map((suggestion) => {
    const settings = { ...suggestion.settings };
    const { first, last, skip } = settings;
    if (first) settings.first = within(Math.ceil((Number(first) - kept.first) / kept.skip));
    if (last) settings.last = within(Math.floor((Number(last) - kept.first) / kept.skip));
    if (skip) settings.skip = `${Math.max(1, Math.round(Number(skip) / kept.skip))}`;
    return { ...suggestion, settings };
  });
}
