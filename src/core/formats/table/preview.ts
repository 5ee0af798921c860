import type { PreviewColumn, TablePreview } from '../../model/table-preview';
import type { Timing } from './clock';
import type { Column } from './columns';

const PREVIEW_ROWS = 6;

/** The top of the table, with what each column was taken for. */
export function toPreview(
  columns: Column[],
  variables: Column[],
  { clock, source }: Timing,
  doubt: string,
): TablePreview {
  const signals = new Set(variables);
  const roleOf = (column: Column): PreviewColumn['role'] => {
    if (column === source) return clock.kind === 'steps' ? 'steps' : 'time';
    return signals.has(column) ? 'variable' : 'unused';
  };
  return {
    columns: columns.map((column) => ({
      name: column.key,
      unit: column.unit,
      role: roleOf(column),
    })),
    rows: columns[0].cells
      .slice(0, PREVIEW_ROWS)
      .map((_, row) => columns.map(({ cells }) => cells[row])),
    doubt,
  };
}
