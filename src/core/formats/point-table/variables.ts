import type { RecordedVariable } from '../format';
import type { Column } from '../table/columns';

interface ColumnVariable extends RecordedVariable {
  /** The column of each component. Undefined for the one across a planar table, which is zero. */
  columns: (Column | undefined)[];
}

/** Each takes a heading apart into its quantity and its component. */
const COMPONENT_PATTERNS = [
  /^(?<stem>.+?)\s*[[(](?<part>[xyzijk]|[xyz]{2})[)\]]$/i, // Velocity[i]
  /^(?<stem>.+?)[\s_.:-]+(?<part>[xyzuvw]|[xyz]{2})$/i, // U_x, Velocity u
  /^(?<stem>.+):(?<part>\d)$/, // U:0
  /^(?<part>[xyz])[\s_-]+(?<stem>.+)$/i, // x-velocity
  /^(?<stem>[uv]|vel|velocity)(?<part>[xyz])$/i, // Ux
  /^(?<stem>)(?<part>[uvw])$/i,
];
const NUMBERED_COMPONENT = /^(?<stem>.+?)(?:_|\s*\[)(?<part>\d)\]?$/; // U_0, U[0]
/** "p_0" is a total pressure and "mode_0" one of a list, unless ParaView numbers the axes so too. */
const NUMBERED_SCALAR =
  /^(c?p|pressure|t|temp(erature)?|rho|density|alpha|phi|y|scalar|species|mode|mic|ch(annel)?|probe|sensor|col(umn)?|var|value)(_|\s*\[)\d/i;

/** Components in our order, largest sets first. VTK numbers a symmetric tensor's diagonal first. */
const COMPONENT_SETS = [
  'xx xy xz yx yy yz zx zy zz',
  '0 1 2 3 4 5 6 7 8',
  'xx xy xz yy yz zz',
  '0 3 5 1 4 2',
  'x y z',
  'i j k',
  'u v w',
  '0 1 2',
].map((set) => set.split(' '));

/** Gathers components into vectors and tensors. Every other column is a scalar. */
export function groupVariables(values: Column[], axes: (Column | undefined)[]): ColumnVariable[] {
  const isNumbered = axes.some((axis) => axis && NUMBERED_COMPONENT.test(axis.name));
  const families = new Map<string, { name: string; parts: Map<string, Column> }>();
  for (const column of values) {
    const isScalar = !isNumbered && NUMBERED_SCALAR.test(column.name);
    const patterns = isScalar ? COMPONENT_PATTERNS : [...COMPONENT_PATTERNS, NUMBERED_COMPONENT];
    const found = patterns.map((pattern) => pattern.exec(column.name)?.groups).find(Boolean);
    if (!found) continue;
    const key = `${found.stem}\n${column.unit}`;
    const family = families.get(key) ?? { name: found.stem || 'U', parts: new Map() };
    families.set(key, family);
    if (!family.parts.has(found.part.toLowerCase()))
      family.parts.set(found.part.toLowerCase(), column);
  }

  const owners = new Map<Column, ColumnVariable>();
  for (const { name, parts } of families.values()) {
    // Two components of a flow in space are no vector: the third is unknown, not zero.
    const fits = (set: string[]): boolean =>
      set.every((part, at) => parts.has(part) || (set.length === 3 && !axes[at])) &&
      [...parts.keys()].every((part) => set.includes(part) || !/\d/.test(part));
    const columns = COMPONENT_SETS.find(fits)?.map((part) => parts.get(part)) ?? [];
    const given = columns.filter((column) => column !== undefined);
    const variable = { name, unit: given[0]?.unit, components: columns.length, columns };
    for (const column of given) owners.set(column, variable);
  }

  const variables = values.map((column) => owners.get(column) ?? toScalar(column));
  const copies = new Map<string, number>();
  return [...new Set(variables)].map((variable) => {
    const copy = (copies.get(variable.name) ?? 0) + 1;
    copies.set(variable.name, copy);
    return copy > 1 ? { ...variable, name: `${variable.name} (${copy})` } : variable;
  });
}

function toScalar(column: Column): ColumnVariable {
  const name = column.name || `Column ${column.index + 1}`;
  return { name, unit: column.unit, components: 1, columns: [column] };
}
