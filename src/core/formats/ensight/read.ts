import { InputError, isInputError } from '../../model/input-error';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { FrameRun, Piece } from '../format';
import type { FileSet } from '../source';
import { FIXED_MESH_REMEDY } from './case-geometry';
import type { Reals } from './cursor';
import type { Placement } from './geometry';
import { type ChangingGeometry, nodeReader } from './motion';
import { openCursor, readSpan, type Span } from './span';
import { readVariable } from './variable-file';

export interface EnsightLayout {
  binary: boolean;
  /** Whether each step has its own mesh, the likely cause if its values do not fit the first. */
  remeshed: boolean;
  changing?: ChangingGeometry;
  placement: Placement;
  /** Of each variable. */
  components: number[];
}

export interface EnsightStep {
  time: number;
  /** One for each variable. */
  spans: Span[];
  /** Where the steps have geometries of their own. */
  geometry?: Span;
}

// A browser takes about a millisecond to answer any read, so small files are requested ahead.
const MAX_READS_AHEAD = 16;
const MAX_BYTES_AHEAD = 32 << 20;

/** Yields each frame as a run of its own, so that values need not be copied together. */
export async function* readSteps(
  layout: EnsightLayout,
  pieces: Piece<EnsightStep>[],
  files: FileSet,
  _note: unknown,
  wanted?: boolean[],
): AsyncIterable<FrameRun> {
  if (pieces.length === 0) return;
  const depth = stepsAhead(pieces[0].detail);
  const pending: Promise<(Uint8Array | null)[]>[] = [];
  const readNodes = layout.changing && nodeReader(layout.changing, layout.binary, files);
  let requested = 0;
  for (const { detail } of pieces) {
    while (requested < pieces.length && pending.length < depth) {
      const request = Promise.all(
        pieces[requested++].detail.spans.map((span, variable) =>
          wanted?.[variable] === false ? null : readSpan(span, files),
        ),
      );
      // A failure is thrown when its turn comes, and must not count as unhandled before that.
      request.catch(() => undefined);
      pending.push(request);
    }
    const [next] = pending.splice(0, 1);
    const contents = await next;
    const values = decodeStep(layout, detail, contents);
    const nodes = detail.geometry && (await readNodes?.(detail.geometry));
    yield {
      times: Float64Array.of(detail.time),
      values,
      nodes,
      spent: contents.flatMap((bytes) => bytes?.buffer ?? []),
    };
  }
}

function stepsAhead({ spans }: EnsightStep): number {
  const bytes = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  return Math.ceil(Math.min(MAX_READS_AHEAD / spans.length, MAX_BYTES_AHEAD / bytes));
}

function decodeStep(
  layout: EnsightLayout,
  step: EnsightStep,
  contents: (Uint8Array | null)[],
): Reals[] {
  try {
    return step.spans.flatMap((span, variable) => {
      const content = contents[variable];
      if (!content)
        return Array.from({ length: layout.components[variable] }, () => new Float32Array());
      const cursor = openCursor(content, span, layout.binary);
      return readVariable(cursor, layout.placement, layout.components[variable]).components;
    });
  } catch (error) {
    if (!layout.remeshed || !isInputError(error)) throw error;
    const remedy = `The point count probably changes over time. ${FIXED_MESH_REMEDY}`;
    throw new InputError(error.message.replace(DAMAGE_REMEDY, remedy));
  }
}
