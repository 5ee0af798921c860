import { isInputError } from '../../model/input-error';
import { CutShortError } from '../binary-cursor';
import type { FileSet } from '../source';
import type { Placement } from './geometry';
import type { Series } from './series';
import { openCursor, readSpan, type Span } from './span';
import { readVariable } from './variable-file';

/** A running solver leaves no more than this many steps half written. More is damage. */
const MAX_UNFINISHED_STEPS = 3;

/** Line feeds, carriage returns and spaces all show that the last number is whole. */
function endsInBlank(bytes: Uint8Array): boolean {
  return bytes[bytes.length - 1] <= 0x20;
}

/**
 * A variable's steps without the last ones, if those are cut short. They are compared with the
 * first, because a file cut between two parts, or within its last number, is still well formed.
 * Throws `InputError` if the first cannot be read.
 */
export async function withoutUnfinished(
  spans: Series['spans'],
  components: number,
  placement: Placement,
  binary: boolean,
  files: FileSet,
): Promise<Series['spans']> {
  const countSections = (bytes: Uint8Array, span: Span): number =>
    readVariable(openCursor(bytes, span, binary), placement, components).sections;
  const [first, ...later] = spans.filter((span) => span !== undefined);
  const firstBytes = await readSpan(first, files);
  const sections = countSections(firstBytes, first);

  const isUnfinished = async (span: Span): Promise<boolean> => {
    if (binary && span.end - span.start === firstBytes.length) return false;
    const bytes = await readSpan(span, files);
    if (!binary && endsInBlank(firstBytes) && !endsInBlank(bytes)) return true;
    try {
      return countSections(bytes, span) < sections;
    } catch (error) {
      // Other damage is reported when the step is read.
      if (isInputError(error)) return error instanceof CutShortError;
      throw error;
    }
  };

  const unfinished = new Set<Span | undefined>();
  for (const span of later.reverse()) {
    if (!(await isUnfinished(span))) break;
    unfinished.add(span);
    if (unfinished.size > MAX_UNFINISHED_STEPS) return spans;
  }
  return spans.map((span) => (unfinished.has(span) ? undefined : span));
}
