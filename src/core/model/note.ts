/** Something done to the data on the user's behalf, in a sentence they can act on. */
export interface Note {
  kind: 'assumed' | 'repaired' | 'skipped';
  text: string;
}
