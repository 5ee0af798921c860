import { isUnit } from '../../model/units';
import type { RecordedVariable } from '../format';
import type { DataArray, Location } from './block';
import type { Frame } from './frame';
import { isGhostArray } from './ghosts';

/** Where a variable lies in the files. */
export interface Channel {
  /** The array's name, and how many components it has. */
  array: string;
  width: number;
  /** The array's component for each of the variable's; -1 for the zero third of a plane vector. */
  components: number[];
}

export type Variable = RecordedVariable & { channel: Channel };

const COMPONENTS: Record<number, number[] | undefined> = {
  1: [0],
  2: [0, 1, -1],
  3: [0, 1, 2],
  // VTK has xx, yy, zz, xy, yz, xz; we go along the rows.
  6: [0, 3, 5, 1, 4, 2],
  9: [0, 1, 2, 3, 4, 5, 6, 7, 8],
};

/** An array of another width gives a scalar for each component, up to this many. */
const MOST_SCALARS = 64;
const BOOKKEEPING = /^vtk[A-Z]|^(cell|face|node|patch|point|proc)ID$/;
const IDENTIFIER = /(I[dD]s?|(^|[_ ])ids?)$/;

/** Those in any block of any of the frames, in order. `tooWide` names the arrays left out. */
export function findVariables(
  frames: Frame[],
  location: Location,
): { variables: Variable[]; tooWide: string[] } {
  const found = new Map<string, DataArray>();
  for (const array of frames.flatMap((frame) => valueArrays(frame, location))) {
    if (!found.has(array.name)) found.set(array.name, array);
  }
  const arrays = [...found.values()];
  return {
    variables: arrays.filter(({ components }) => components <= MOST_SCALARS).flatMap(toVariables),
    tooWide: arrays.filter(({ components }) => components > MOST_SCALARS).map(({ name }) => name),
  };
}

export function valueArrays({ blocks }: Frame, location: Location): DataArray[] {
  const isLabel = ({ name, isInteger }: DataArray): boolean =>
    BOOKKEEPING.test(name) || (isInteger && IDENTIFIER.test(name));
  return blocks
    .flatMap(({ arrays }) => arrays[location])
    .filter((array) => array.components > 0 && !isLabel(array) && !isGhostArray(array));
}

function toVariables(array: DataArray): Variable[] {
  const { name, unit } = labelOf(array);
  const variable = (name: string, components: number[]): Variable => ({
    name,
    unit,
    components: components.length,
    channel: { array: array.name, width: array.components, components },
  });
  const components = COMPONENTS[array.components];
  if (components) return [variable(name, components)];
  return Array.from({ length: array.components }, (_, at) => variable(`${name}_${at}`, [at]));
}

/** "Pressure [kPa]" states a unit, but "grad(T)" does not, and "Velocity[k]" is a component. */
function labelOf({ name, unit }: DataArray): { name: string; unit: string } {
  const [, stem, inside] = /^(.{1,200}?)(?: \(|[ _]?\[)([^()[\]]+)[)\]]$/.exec(name) ?? [];
  const isComponent = name.endsWith('[k]') && !/^t/i.test(name);
  if (!unit && stem && isUnit(inside) && !isComponent) return { name: stem, unit: inside };
  return { name: name || 'Unnamed', unit };
}
