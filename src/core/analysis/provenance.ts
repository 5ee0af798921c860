// What a result says about how it was made.

import type { Dataset, Origin } from '../model/dataset';
import type { Note } from '../model/note';
import { pointCount } from '../model/points';
import type { Fact } from './calculation';
import type { Settings } from './parameter';
import { idleParameters } from './schema';

export const RESULT_FORMAT = 'Eddyscope result';

export function originOf(calculation: string, settings: Settings, source: Dataset): Origin {
  const { name, format, time, origin } = source;
  return {
    function: calculation,
    settings,
    source: { name, format, points: pointCount(source.points), time, origin },
  };
}

export function inheritedNotes({ notes }: Dataset): Note[] {
  return notes.filter((note) => note.kind !== 'method');
}

export function idleNotes(given: Settings, inForce: Settings): Note[] {
  return idleParameters(given, inForce).map(({ label }) => ({
    kind: 'skipped',
    text: `"${label}" has no effect here.`,
  }));
}

export function factsNote(facts: Fact[]): Note[] {
  const text = facts.map(({ label, text }) => `${label}: ${text}.`).join(' ');
  return text ? [{ kind: 'method', text }] : [];
}
