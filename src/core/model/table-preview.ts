export interface PreviewColumn {
  /** Unique within the table. */
  name: string;
  /** As written, or ''. */
  unit: string;
  /** What it was taken for. Text, counters and wall-clock times are unused. */
  role: 'time' | 'steps' | 'variable' | 'unused';
}

/** The top of a table and how it was understood, so that the user can check and correct that. */
export interface TablePreview {
  columns: PreviewColumn[];
  /** The first few rows, as written. */
  rows: string[][];
  /** Why the guess deserves a look, in a sentence; '' where the header leaves no doubt. */
  doubt: string;
}
