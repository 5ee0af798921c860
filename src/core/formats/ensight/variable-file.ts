import { type Cursor, quoted, readCount, type Reals, skipTitle } from './cursor';
import type { Placement, Section } from './geometry';

interface VariableStep {
  /** One array of all points for each component. */
  components: Reals[];
  /** How many sections the file held. */
  sections: number;
}

/** A section's values, one array for each component. */
interface Stretch {
  first: number;
  components: Reals[];
}

/** EnSight's xx yy zz xy xz yz, put in our order xx xy xz yy yz zz. */
const SYMMETRIC_TENSOR_ORDER = [0, 3, 4, 1, 5, 2];

/** Reads one step of one variable. Points for which it has no value are NaN. */
export function readVariable(cursor: Cursor, placement: Placement, count: number): VariableStep {
  skipTitle(cursor);
  const stretches: Stretch[] = [];
  const seen = new Set<Section>();
  let candidates: Section[] = [];
  for (let line = cursor.keyword(); line; line = cursor.keyword()) {
    if (line === 'part') {
      const part = cursor.partNumber();
      candidates = placement.sections[part];
      if (!candidates) throw cursor.error(`Part ${part} is not in the geometry.`);
      continue;
    }
    const [keyword, mode] = line.split(' ');
    // A part may hold one element type twice, so each keyword takes the first unread section.
    const section = candidates.find((section) => section.keyword === keyword && !seen.has(section));
    if (!section) throw cursor.error(`Found ${quoted(line)}, which does not match the geometry.`);
    seen.add(section);
    const components = readSection(cursor, section.count, count, mode);
    if (section.first !== undefined) stretches.push({ first: section.first, components });
  }

  const components = Array.from({ length: count }, (_, component) =>
    assemble(stretches, count === 6 ? SYMMETRIC_TENSOR_ORDER[component] : component, placement),
  );
  return { components, sections: seen.size };
}

function readSection(cursor: Cursor, points: number, count: number, mode?: string): Reals[] {
  const eachComponent = (read: () => Reals): Reals[] => Array.from({ length: count }, read);
  if (mode === undefined) return eachComponent(() => cursor.reals(points));
  if (mode === 'undef') {
    const [sentinel] = cursor.reals(1);
    return eachComponent(() => {
      const values = cursor.reals(points);
      for (let i = 0; i < points; i++) if (values[i] === sentinel) values[i] = NaN;
      return values;
    });
  }
  if (mode !== 'partial') {
    throw cursor.error(`Expected "undef" or "partial", but found ${quoted(mode)}.`);
  }
  const defined = cursor.integers(readCount(cursor));
  const stray = defined.find((point) => point < 1 || point > points);
  if (stray !== undefined) throw cursor.error(`A value is given for point ${stray} of ${points}.`);
  return eachComponent(() => {
    const listed = cursor.reals(defined.length);
    const values = missingValues(points, listed);
    for (let i = 0; i < defined.length; i++) values[defined[i] - 1] = listed[i];
    return values;
  });
}

function assemble(stretches: Stretch[], component: number, { points, blanked }: Placement): Reals {
  // A lone section that covers the mesh is used where it lies, in the file's own buffer.
  let values: Reals | undefined = stretches[0]?.components[component];
  if (values?.length !== points) {
    values = missingValues(points, values);
    for (const { first, components } of stretches) values.set(components[component], first);
  }
  for (let run = 0; run < blanked.length; run += 2)
    values.fill(NaN, blanked[run], blanked[run + 1]);
  return values;
}

function missingValues(points: number, like?: Reals): Reals {
  return new (like instanceof Float64Array ? Float64Array : Float32Array)(points).fill(NaN);
}
