/** Something done to the data on the user's behalf, or to be known about a result, in a sentence. */
export interface Note {
  kind: 'assumed' | 'repaired' | 'skipped' | 'caution' | 'method';
  text: string;
}

export function distinctNotes(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

export const WINDOWED_TWICE =
  'These signals have been windowed already, so a second window makes their levels wrong.';
