import { fileError, isInputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { FileSet } from '../source';
import { EXPORT_GOLD, type GeometryReference } from './case-file';
import { LINE_BYTES } from './cursor';
import { type Geometry, readGeometry } from './geometry';
import { geometryEncoding } from './recognise';
import type { Series } from './series';
import { missingFileError, openCursor, readSpan, type Span } from './span';

/** The one mesh that stands for every step of a case. */
export interface CaseGeometry extends Geometry {
  binary: boolean;
  /** Whether later steps have meshes of their own, which may not match this one. */
  remeshed: boolean;
  notes: Note[];
}

const COMPARED_MESHES = 20;

export const FIXED_MESH_REMEDY =
  'A spectrum needs the same points in every frame: sample the run onto a fixed surface or grid.';

export async function loadGeometry(
  reference: GeometryReference,
  series: Series,
  nodeLimit: number,
  casePath: string,
  files: FileSet,
): Promise<CaseGeometry> {
  const { connectivityStep } = reference;
  const step = connectivityStep ?? series.spans.findIndex(Boolean);
  const span = series.spans[step];
  if (!span) throw missingFileError(casePath, series.firstPath);

  const encoding = geometryEncoding(await readSpan({ ...span, start: 0, end: LINE_BYTES }, files));
  if (encoding === 'fortran-binary') {
    throw fileError(span.path, 'This is Fortran binary EnSight, which is not read.', EXPORT_GOLD);
  }
  const binary = encoding === 'c-binary';
  const decode = async (span: Span): Promise<Geometry> =>
    readGeometry(openCursor(await readSpan(span, files), span, binary), nodeLimit);
  const geometry = await decode(span);
  if (series.spans.length === 1) return { ...geometry, binary, remeshed: false, notes: [] };

  const remeshed = connectivityStep === undefined;
  if (remeshed) await refuseChangingCounts(geometry, span, series, decode);
  // OpenFOAM writes the same mesh again at each restart.
  if (await isRepeated(span, series, files)) return { ...geometry, binary, remeshed, notes: [] };
  const text = `The geometry changes over time. Every frame is shown on the mesh at ${series.timeSet?.times[step]} s.`;
  return { ...geometry, binary, remeshed, notes: [{ kind: 'assumed', text }] };
}

async function isRepeated(first: Span, { spans }: Series, files: FileSet): Promise<boolean> {
  if (spans.length > COMPARED_MESHES) return false;
  const bytes = await readSpan(first, files);
  for (const span of spans) {
    const other = span && (await readSpan(span, files));
    if (other?.length !== bytes.length || other.some((byte, at) => byte !== bytes[at]))
      return false;
  }
  return true;
}

/**
 * Decoding every step would take as long as the import, so only the first of another size is
 * checked. Any change that this misses stops the reading of that step's variables.
 */
async function refuseChangingCounts(
  geometry: Geometry,
  first: Span,
  series: Series,
  decode: (span: Span) => Promise<Geometry>,
): Promise<void> {
  const span = series.spans.find(
    (span) => span && span.end - span.start !== first.end - first.start,
  );
  if (!span) return;
  const other = await decode(span).catch((error: unknown) => {
    // Only the first mesh is used, so damage to a later one need not cost the case.
    if (isInputError(error)) return geometry;
    throw error;
  });
  const counts = ({ node, cell }: Geometry): string =>
    `${node.points} nodes and ${cell.points} cells`;
  if (counts(other) === counts(geometry)) return;
  const cause = `The point count changes over time, from ${counts(geometry)} to ${counts(other)}.`;
  throw fileError(span.path, cause, FIXED_MESH_REMEDY);
}
