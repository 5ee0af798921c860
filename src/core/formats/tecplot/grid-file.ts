import { fileError } from '../../model/input-error';
import type { TecplotFile } from './open-file';
import type { Zone } from './zone';

const sizeOf = ({ body: { extent } }: Zone): string =>
  [extent.type, extent.nodes, extent.cells].join();

/** Gives a solution file the coordinates and cells of the grid that fits it and is named most like it. */
export function joinGrid(
  solution: TecplotFile,
  grids: TecplotFile[],
): { joined: TecplotFile; grid: TecplotFile } {
  const fitting = grids.filter(
    ({ zones }) =>
      zones.length > 0 &&
      solution.zones.every((zone, at) => sizeOf(zone) === sizeOf(zones[at % zones.length])),
  );
  const [grid] = fitting.toSorted(
    (a, b) => likeness(b.path, solution.path) - likeness(a.path, solution.path),
  );
  if (!grid) {
    const cause =
      'It is a solution file, and no grid file with zones of the same sizes came with it.';
    throw fileError(solution.path, cause, 'Open it together with its FILETYPE=GRID file.');
  }
  const zones = solution.zones.map((zone, at): Zone => {
    const { title, columns, topology } = grid.zones[at % grid.zones.length];
    return {
      ...zone,
      title: zone.title || title,
      columns: [...columns, ...zone.columns],
      topology,
    };
  });
  const notes = [...solution.notes];
  if (fitting.length > 1) {
    notes.push({
      kind: 'assumed',
      text: 'Several grid files fit. Each solution was given the one named most like it.',
    });
  }
  return {
    joined: { ...solution, headings: [...grid.headings, ...solution.headings], zones, notes },
    grid,
  };
}

/** A shared start means a shared folder or stem, and a shared end the same step number. */
function likeness(a: string, b: string): number {
  let start = 0;
  let end = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (end < a.length && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end / (a.length + 1);
}
