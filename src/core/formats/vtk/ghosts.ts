import type { DataArray, Location } from './block';
import type { Frame } from './frame';

type Test = (value: number, location: Location) => boolean;

// The bits of vtkGhostType, which differ between nodes and cells.
const DUPLICATE = 1;
const REFINED_CELL = 8;
const HIDDEN = { node: 2, cell: 32 };

/** Copies of what another piece owns. */
const GHOST_TESTS = new Map<string, Test>([
  [
    'vtkGhostType',
    (bits, at) => (bits & (at === 'cell' ? DUPLICATE | REFINED_CELL : DUPLICATE)) > 0,
  ],
  ['vtkGhostLevels', (level) => level > 0],
  ['avtGhostZones', (flag) => flag > 0],
]);

/** Points with no value, such as those of a resampled grid that lie outside the flow. */
const BLANK_TESTS = new Map<string, Test>([
  ['vtkGhostType', (bits, at) => (bits & HIDDEN[at]) > 0],
  ['vtkValidPointMask', (isValid) => isValid === 0],
]);

export function isGhostArray({ name }: DataArray): boolean {
  return GHOST_TESTS.has(name);
}

export function findGhosts(frame: Frame, location: Location): Uint8Array | undefined {
  return flag(frame, location, GHOST_TESTS);
}

export function findBlanks(frame: Frame, location: Location): Uint8Array | undefined {
  return flag(frame, location, BLANK_TESTS);
}

/** 1 for each of a frame's points that passes a test. Undefined if none does. */
function flag(frame: Frame, location: Location, tests: Map<string, Test>): Uint8Array | undefined {
  let flags: Uint8Array | undefined;
  let first = 0;
  for (const { arrays, counts } of frame.blocks) {
    for (const array of arrays[location]) {
      const test = tests.get(array.name);
      if (!test || array.components !== 1) continue;
      const values = array.decode(counts[location]);
      for (let point = 0; point < values.length; point++) {
        if (!test(values[point], location)) continue;
        flags ??= new Uint8Array(frame.counts[location]);
        flags[first + point] = 1;
      }
    }
    first += counts[location];
  }
  return flags;
}
